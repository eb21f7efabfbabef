"""Les méthodes statistiques, un sujet par module. Elles s'importent de ``demolib``."""
