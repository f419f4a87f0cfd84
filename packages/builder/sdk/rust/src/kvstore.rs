//! The deployment's key-value store, which all its requests share. Each call is atomic.

use crate::hostcalls;

pub struct KVStore(pub(crate) ());

impl KVStore {
    /// Stores the value. True if the key is new.
    pub fn insert(&mut self, key: &str, value: &[u8]) -> bool {
        hostcalls::kvstore_insert(key, value)
    }

    /// Stores the value only if the key is absent, and says whether it was.
    pub fn upsert(&mut self, key: &str, value: &[u8]) -> bool {
        hostcalls::kvstore_upsert(key, value)
    }

    /// Extends the value, or creates it. True if the key is new.
    pub fn append(&mut self, key: &str, value: &[u8]) -> bool {
        hostcalls::kvstore_append(key, value)
    }

    pub fn get(&self, key: &str) -> Option<Vec<u8>> {
        hostcalls::kvstore_get(key)
    }

    /// True if there was such a key.
    pub fn remove(&mut self, key: &str) -> bool {
        hostcalls::kvstore_remove(key)
    }
}
