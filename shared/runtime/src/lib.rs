//! Values, the collected heap, numbers, errors and limits for lisplab.
