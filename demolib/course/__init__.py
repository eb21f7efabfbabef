"""La commande ``demolib`` : ouvrir le cours, construire le site, réexécuter les notebooks."""
