//! A bytecode compiler and virtual machine for lexical scope.
