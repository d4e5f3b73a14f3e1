//! Facets and `Found` on composite keys, and on a relation to a unique column.

use alo_core::form::query_string;
use alo_core::{Error, Model, QueryForm, Scope};
use alo_tests::{Db, db_tests, with_pool};
use alo_web::{ChoiceList, Facet, Submitted};

use crate::browser::Page;
use crate::client::get;
use crate::facets::{check_counts, counts, shown};

#[derive(Model, sqlx::FromRow)]
#[alo(has_many(scenes: Scene, key = (film, actor)))]
#[alo(belongs_to(land: Land, key = land_code, references = code))]
pub struct Role {
    #[alo(primary_key)]
    film: i64,
    #[alo(primary_key)]
    actor: String,
    pub name: String,
    land_code: Option<String>,
}

#[derive(Model)]
#[alo(belongs_to(role: Role, key = (film, actor)))]
struct Scene {
    id: i64,
    film: Option<i64>,
    actor: Option<String>,
    place: String,
}

#[derive(Model)]
#[alo(has_many(roles: Role, key = land_code, references = code))]
struct Land {
    id: i64,
    code: String,
    name: String,
}

#[derive(QueryForm)]
#[alo(model = Scene)]
struct SceneForm {
    role: Vec<(i64, String)>,
    #[alo(lookup = role, exclude)]
    not_role: Vec<(i64, String)>,
    film: Option<i64>,
    place: Option<String>,
}

#[derive(QueryForm)]
#[alo(model = Role)]
struct RoleForm {
    #[alo(lookup = scenes__place)]
    place: Option<String>,
    land: Option<i64>,
    land_code: Option<String>,
}

#[derive(QueryForm)]
#[alo(model = Land)]
struct LandForm {
    #[alo(lookup = roles)]
    role: Option<(i64, String)>,
    #[alo(lookup = roles, match_all)]
    all_roles: Vec<(i64, String)>,
    #[alo(lookup = roles__film)]
    film: Option<i64>,
}

async fn load(db: &Db) {
    db.execute(
        "CREATE TABLE land (id {id}, code VARCHAR(9) NOT NULL UNIQUE, name {text} NOT NULL);
         CREATE TABLE role (film BIGINT, actor VARCHAR(20), name {text} NOT NULL,
             land_code VARCHAR(9), PRIMARY KEY (film, actor));
         CREATE TABLE scene (id {id}, film BIGINT, actor VARCHAR(20), place {text} NOT NULL);
         INSERT INTO land VALUES (1, 'no', 'Norway'), (2, 'pe', 'Peru'), (3, 'fj', 'Fiji');
         INSERT INTO role VALUES (1, 'ann', 'Captain', 'no'), (1, 'bob', 'Cook', 'no'),
             (2, 'ann', 'Doctor', 'pe'), (2, 'a~b, 5%', 'Extra', NULL);
         INSERT INTO scene VALUES (1, 1, 'bob', 'Oslo'), (2, 2, 'ann', 'Oslo'), (3, 2, 'ann', 'Lima'),
             (4, 2, 'ann', 'Lima'), (5, 2, 'a~b, 5%', 'Lima'), (6, NULL, NULL, 'Oslo'), (7, 1, 'bob', 'Oslo')",
    )
    .await;
}

fn roles<F: QueryForm<Model: Model>>(key: &str) -> Facet<F> {
    Facet::related(key, Role::fields().name())
}

async fn scenes_by_role(db: &Db, query: &str) -> ChoiceList {
    counts(db, &roles::<SceneForm>("role"), query, &Scope::new()).await
}

db_tests! {
    async fn a_choice_can_be_a_composite_key(db) {
        load(db).await;
        let list = scenes_by_role(db, "role=02~ann").await;
        assert_eq!(shown(&list), "Captain 0, Cook 2, *Doctor 3, Extra 1");
        assert_eq!(list.items()[2].value(), "2~ann");
        let extra = list.items()[3].href().unwrap().split_once('?').unwrap().1;
        assert_eq!(db.ids(SceneForm::parse(extra).unwrap().query()).await, [2, 3, 4, 5]);

        let query = query_string([("role", list.items()[3].value())]);
        let view = Submitted::<SceneForm>::new("/", &query, ()).view().choices(list);
        assert_eq!(view.active_filters()[0].text(), "Extra");
        let again = SceneForm::parse(&Page::of(view.html()).submit()).unwrap();
        assert_eq!(db.ids(again.query()).await, [5]);
    }

    async fn the_counts_of_composite_keys_are_those_of_their_lists(db) {
        load(db).await;
        let mut with_rows = 0;
        for scope in [Scope::new(), Scope::new().only(Role::fields().actor().exact("ann"))] {
            for limit in [1, 100] {
                for query in ["", "place=Oslo", "role=1~bob&role=9~x", "not_role=2~ann&not_role=1~ann"] {
                    for key in ["role", "not_role"] {
                        for facet in [roles::<SceneForm>(key), Facet::values(key)] {
                            with_rows += check_counts(db, key, &facet.limit(limit), query, &scope).await;
                        }
                    }
                }
                for query in ["", "film=2", "all_roles=1~bob", "role=1~bob"] {
                    for key in ["role", "all_roles"] {
                        let facet = roles::<LandForm>(key).limit(limit);
                        with_rows += check_counts(db, key, &facet, query, &scope).await;
                    }
                }
            }
        }
        assert!(with_rows > 80, "{with_rows}");
    }

    async fn a_row_with_a_composite_key_counts_once(db) {
        load(db).await;
        let places = counts(db, &Facet::<RoleForm>::values("place"), "", &Scope::new()).await;
        assert_eq!(shown(&places), "Lima 2, Oslo 2");
    }

    async fn composite_keys_are_validated_and_suggested(db) {
        load(db).await;
        let facet = roles::<SceneForm>("role");
        let scope = Scope::new();
        let errors = async |query| {
            let form = SceneForm::parse(query).unwrap();
            with_pool!(db, |pool| facet.validate(&form, &scope, pool).await).unwrap().to_string()
        };
        assert_eq!(errors("role=1~bob&role=2~ann").await, "");
        assert_eq!(errors("role=1~ann&role=2~bob").await, "role: 2~bob is not one of the choices.");
        let suggested = with_pool!(db, |pool| facet.suggest("c", &scope, pool).await).unwrap();
        assert_eq!(shown(&suggested), "Captain, Cook, Doctor");
    }

    async fn half_of_a_foreign_key_names_no_row(db: sqlite) {
        let facet = roles::<SceneForm>("film");
        let error = with_pool!(db, |pool| facet.choices(&Scope::new(), pool).await).unwrap_err();
        assert!(matches!(&error, Error::Invalid(text) if text.contains("does not name a row")), "{error}");
    }

    async fn a_foreign_key_offers_the_column_that_it_references(db) {
        load(db).await;
        for (key, values) in [("land_code", ["fj", "no", "pe"]), ("land", ["3", "1", "2"])] {
            let facet = Facet::<RoleForm>::related(key, Land::fields().name());
            let list = counts(db, &facet, "", &Scope::new()).await;
            assert_eq!(shown(&list), "Fiji 0, Norway 2, Peru 1");
            assert!(list.items().iter().map(|item| item.value()).eq(values));
        }
    }

    async fn a_path_names_a_composite_key_whole_or_in_parts(db) {
        load(db).await;
        for (path, name) in [
            ("/roles/2~ann", "Doctor"),
            ("/roles/2~a%257Eb%252C%25205%2525", "Extra"),
            ("/films/1/roles/ann", "Captain"),
            ("/films/2/roles/a~b,%205%25", "Extra"),
        ] {
            assert_eq!(get(path).on(db).answer().await.ok(), name);
        }
        for path in ["2~bob", "2", "x~ann", "2~ann~1", "2~%00", "2~%2500", "2~%25FF"] {
            assert_eq!(get(&format!("/roles/{path}")).on(db).answer().await.status, 404, "{path}");
        }
        for path in ["/films/2/roles/bob", "/films/x/roles/ann", "/films/2/roles/%00"] {
            assert_eq!(get(path).on(db).answer().await.status, 404, "{path}");
        }
    }
}
