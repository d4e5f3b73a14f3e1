//! alo-web, through in-process requests to both frameworks.
