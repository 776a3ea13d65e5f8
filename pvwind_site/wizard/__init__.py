"""The pages that ask a project's questions, step by step."""
