"""The construction of Chaplick, Da Lozzo, Di Giacomo, Liotta and Montecchiani."""
