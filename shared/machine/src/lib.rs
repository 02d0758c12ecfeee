//! The core forms of lisplab, and the evaluator that is generic over scope and binding.
