"""The tables that a US plan checker looks for."""
