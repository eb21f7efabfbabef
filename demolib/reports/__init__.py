"""D'un fichier de décès ou de naissances par lieu à un rapport : ``demolib.compare_areas``."""
