//! A public model whose fields are of private types.

pub mod shop {
    use alo_core::{Choices, Model, QueryForm, model_form};

    #[derive(Choices, Debug, PartialEq)]
    enum Code {
        Open,
    }

    #[derive(Model)]
    struct Owner {
        id: i64,
    }

    #[derive(Model)]
    #[alo(belongs_to(owner: Owner, key = owner_id))]
    pub struct Shop {
        #[alo(primary_key)]
        code: Code,
        name: String,
        owner_id: i64,
    }

    #[derive(QueryForm)]
    #[alo(model = Shop)]
    pub struct Form {
        code: Option<Code>,
        #[alo(flatten)]
        listed: Listed,
    }

    model_form! {
        #[alo(model = Shop)]
        struct Listed {
            owner: [in],
            #[alo(rename = "codes")]
            code: [in],
        }
    }
}

#[test]
fn private_types_stay_inside() {
    use alo_core::{Model, QueryForm};

    let form = shop::Form::parse("code=open&owner=1").unwrap();
    assert_eq!(form.parameters().to_string(), r#"code: "open", owner__in: [1]"#);
    assert_eq!(shop::Shop::fields().name().exact("a").to_string(), r#"name__exact: "a""#);
}
