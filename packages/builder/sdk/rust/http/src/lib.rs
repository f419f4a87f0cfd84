//! The `http` crate 0.2 with the builders of 0.1, which work through `&mut self`.
//! `Request` and `Response` dereference to those of 0.2 for all their accessors.

pub use base::{header, method, status, uri, version};
pub use base::{
    Error, Extensions, HeaderMap, HeaderValue, Method, Result, StatusCode, Uri, Version,
};
pub use {request::Request, response::Response};

/// The outcome of a conversion, which lets the work behind a generic method be compiled once, here,
/// and not again in every program.
struct Converted<T>(Result<T>);

fn convert<From, T: TryFrom<From>>(value: From) -> Converted<T>
where
    T::Error: Into<Error>,
{
    Converted(T::try_from(value).map_err(Into::into))
}

macro_rules! convertible {
    ($($target:ty),*) => {$(
        impl TryFrom<Converted<$target>> for $target {
            type Error = Error;
            fn try_from(converted: Converted<$target>) -> Result<Self> {
                converted.0
            }
        }
    )*};
}
convertible!(header::HeaderName, HeaderValue, Method, StatusCode, Uri);

/// What requests and responses have in common.
macro_rules! message {
    ($name:ident, $module:ident) => {
        use crate::{convert, Converted};
        use base::header::{HeaderName, HeaderValue};
        pub use base::$module::Parts;

        #[derive(Default)]
        pub struct $name<T>(base::$name<T>);

        impl $name<()> {
            pub fn builder() -> Builder {
                Builder::new()
            }
        }

        impl<T> $name<T> {
            pub fn new(body: T) -> Self {
                Self(base::$name::new(body))
            }
            pub fn from_parts(parts: Parts, body: T) -> Self {
                Self(base::$name::from_parts(parts, body))
            }
            pub fn into_parts(self) -> (Parts, T) {
                self.0.into_parts()
            }
            pub fn into_body(self) -> T {
                self.0.into_body()
            }
            pub fn map<U>(self, change: impl FnOnce(T) -> U) -> $name<U> {
                $name(self.0.map(change))
            }
        }

        impl<T> std::ops::Deref for $name<T> {
            type Target = base::$name<T>;
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<T> std::ops::DerefMut for $name<T> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<T: std::fmt::Debug> std::fmt::Debug for $name<T> {
            fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
                self.0.fmt(out)
            }
        }

        #[derive(Debug, Default)]
        pub struct Builder(base::$module::Builder);

        impl Builder {
            pub fn new() -> Self {
                Self::default()
            }

            fn with(
                &mut self,
                step: impl FnOnce(base::$module::Builder) -> base::$module::Builder,
            ) -> &mut Self {
                self.0 = step(std::mem::take(&mut self.0));
                self
            }

            pub fn header<K, V>(&mut self, name: K, value: V) -> &mut Self
            where
                HeaderName: TryFrom<K>,
                HeaderValue: TryFrom<V>,
                <HeaderName as TryFrom<K>>::Error: Into<base::Error>,
                <HeaderValue as TryFrom<V>>::Error: Into<base::Error>,
            {
                self.add_header(convert::<K, _>(name), convert::<V, _>(value))
            }

            fn add_header(
                &mut self,
                name: Converted<HeaderName>,
                value: Converted<HeaderValue>,
            ) -> &mut Self {
                self.with(|inner| inner.header(name, value))
            }

            pub fn headers_ref(&self) -> Option<&base::HeaderMap> {
                self.0.headers_ref()
            }

            pub fn headers_mut(&mut self) -> Option<&mut base::HeaderMap> {
                self.0.headers_mut()
            }

            pub fn version(&mut self, version: base::Version) -> &mut Self {
                self.with(|inner| inner.version(version))
            }

            pub fn extension(&mut self, value: impl std::any::Any + Send + Sync) -> &mut Self {
                self.with(|inner| inner.extension(value))
            }

            pub fn body<T>(&mut self, body: T) -> base::Result<$name<T>> {
                Ok($name(base::$name::from_parts(self.finish()?, body)))
            }

            fn finish(&mut self) -> base::Result<Parts> {
                Ok(std::mem::take(&mut self.0).body(())?.into_parts().0)
            }
        }
    };
}

/// A method of a builder that takes anything which converts to a type.
macro_rules! setter {
    ($name:ident, $set:ident, $target:ty) => {
        impl Builder {
            pub fn $name<T>(&mut self, value: T) -> &mut Self
            where
                $target: TryFrom<T>,
                <$target as TryFrom<T>>::Error: Into<base::Error>,
            {
                self.$set(convert::<T, _>(value))
            }

            fn $set(&mut self, value: Converted<$target>) -> &mut Self {
                self.with(|inner| inner.$name(value))
            }
        }
    };
}

pub mod response {
    message!(Response, response);
    setter!(status, set_status, base::StatusCode);
}

pub mod request {
    message!(Request, request);
    setter!(method, set_method, base::Method);
    setter!(uri, set_uri, base::Uri);

    macro_rules! shorthands {
        ($($name:ident)*) => {
            impl Request<()> {$(
                pub fn $name<T>(uri: T) -> Builder
                where
                    base::Uri: TryFrom<T>,
                    <base::Uri as TryFrom<T>>::Error: Into<base::Error>,
                {
                    Builder(base::Request::$name::<T>(uri))
                }
            )*}
        };
    }
    shorthands!(get put post delete options head connect patch trace);
}
