"""The programme, the envelope and what follows from them: numbers, no drawing."""
