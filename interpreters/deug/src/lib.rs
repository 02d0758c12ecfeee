//! DEUG-Scheme: just enough Scheme to interpret itself.
