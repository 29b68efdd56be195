"""lpeg-verify proves things about parsing expression grammars."""
