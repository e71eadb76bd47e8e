"""Message boxes, forms and file dialogs, and the questions that go with saving and reading."""
