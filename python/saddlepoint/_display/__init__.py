"""Results for a person: as a sentence, as a table in a notebook, and as a picture."""
