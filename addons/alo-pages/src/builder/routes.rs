//! The builder's addresses.

use alo_core::Errors;
use alo_i18n::Language;
use alo_report::{Catalog, Definition, SavedReport, format_for};

use super::draft::Draft;
use super::form::Button;
use super::labels::Labels;
use super::store::Store;
use crate::Database;
use crate::database::guarded;
use crate::failure::Failure;
use crate::request::{Method, Request};
use crate::response::Response;

/// One request, with all that the visitor's type was needed for. So what follows is compiled once.
pub(super) struct Session<'a> {
    pub(super) database: &'a Database,
    pub(super) store: &'a Store,
    pub(super) catalog: Catalog,
    pub(super) owner: String,
    pub(super) request: &'a Request,
    pub(super) language: &'a Language,
}

impl Session<'_> {
    pub(super) async fn respond(&self) -> Result<Response, Failure> {
        let route = self.request.route();
        let extension = route.last().and_then(|file| file.strip_prefix("export."));
        match (self.request.method, &route[..], extension) {
            (Method::Get, [], _) => self.build().await,
            (Method::Post, [], _) => self.save().await,
            (Method::Get, ["values"], _) => self.suggest().await,
            (Method::Get, [_], Some(extension)) => self.export_draft(extension).await,
            (Method::Get, [id], None) => self.open(id).await,
            (Method::Get, [id, _], Some(extension)) => self.export_saved(id, extension).await,
            (Method::Post, [id, "delete"], _) => self.delete(id).await,
            (_, [] | [_] | [_, "delete"], _) | (_, [_, _], Some(_)) => Err(Failure::wrong_method()),
            _ => Err(Failure::not_found()),
        }
    }

    pub(super) fn labels<'a>(&'a self, model: &'a str) -> Labels<'a> {
        Labels { catalog: &self.catalog, model, language: self.language }
    }

    fn read(&self, input: &[u8]) -> Result<(Draft, Button), Errors> {
        let (mut draft, button) = Draft::read(input)?;
        draft.fit(&self.catalog);
        Ok((draft, button))
    }

    /// The definition of a draft that is sound, with its values in the neutral spelling.
    pub(super) fn definition(&self, draft: &mut Draft) -> Result<Definition, Errors> {
        draft.respell(&self.catalog, self.language)?;
        draft.checked(&self.catalog)
    }

    async fn build(&self) -> Result<Response, Failure> {
        let (mut draft, button) = self.read(self.request.query.as_bytes())?;
        // The address must mean the same to whoever is sent it.
        if draft.is_local && draft.respell(&self.catalog, self.language).is_ok() {
            return Ok(Response::redirect(self.link_to(&draft, button)));
        }
        if draft.columns.is_empty() && button != Button::AddColumn {
            draft.columns = self.labels(&draft.model).first_columns();
        }
        self.show(draft, button, Errors::new()).await
    }

    fn link_to(&self, draft: &Draft, button: Button) -> String {
        format!("{}?{}", self.request.base, draft.to_query(button))
    }

    async fn open(&self, id: &str) -> Result<Response, Failure> {
        let mut draft = Draft::of(&self.store.get(id).await?)?;
        draft.fit(&self.catalog);
        self.show(draft, Button::Submit, Errors::new()).await
    }

    async fn save(&self) -> Result<Response, Failure> {
        let (mut draft, button) = self.read(&self.request.body)?;
        if button == Button::Enter {
            return Ok(Response::redirect(self.link_to(&draft, Button::Submit) + "#preview"));
        }
        let report = self
            .definition(&mut draft)
            .and_then(|definition| SavedReport::new(&self.owner, &draft.name, &definition));
        match report {
            Ok(report) => {
                let id = self.store.keep(report, &draft.id, button == Button::Rename).await?;
                Ok(Response::redirect(self.request.link(&id) + "#saved"))
            }
            Err(errors) => self.show(draft, Button::Submit, errors).await,
        }
    }

    async fn delete(&self, id: &str) -> Result<Response, Failure> {
        self.store.delete(id, &self.owner).await?;
        Ok(Response::redirect(&self.request.base))
    }

    async fn export_draft(&self, extension: &str) -> Result<Response, Failure> {
        let (mut draft, _) = self.read(self.request.query.as_bytes())?;
        match self.definition(&mut draft) {
            Ok(definition) => {
                let name = if draft.name.trim().is_empty() { &draft.model } else { &draft.name };
                self.download(&definition, name, extension).await
            }
            Err(errors) => self.show(draft, Button::Submit, errors).await,
        }
    }

    async fn export_saved(&self, id: &str, extension: &str) -> Result<Response, Failure> {
        let saved = self.store.get(id).await?;
        let definition = saved.definition().map_err(Errors::from)?;
        self.download(&definition, saved.name(), extension).await
    }

    async fn download(
        &self,
        definition: &Definition,
        name: &str,
        extension: &str,
    ) -> Result<Response, Failure> {
        let format = format_for(extension).ok_or_else(Failure::not_found)?;
        let report = self.labels(definition.model()).report(definition)?;
        let database = self.database.for_cost(report.estimated_cost());
        let export = guarded!(database, connection => report.export(format, connection).await)?;
        Ok(Response::download(export, name))
    }
}
