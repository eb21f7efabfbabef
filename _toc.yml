format: jb-book
root: book/accueil
parts:
  - caption: Pour commencer
    chapters:
      - file: book/demarrer
  - caption: 2. Les petits nombres
    chapters:
      - file: notebooks/2-petits-nombres/1-hypothese-de-keyfitz
        sections:
          - file: exercises/2-petits-nombres/1-hypothese-de-keyfitz
          - file: solutions/2-petits-nombres/1-hypothese-de-keyfitz
      - file: notebooks/2-petits-nombres/2-quelle-loi
        sections:
          - file: exercises/2-petits-nombres/2-quelle-loi
          - file: solutions/2-petits-nombres/2-quelle-loi
      - file: notebooks/2-petits-nombres/3-intervalle-exact
        sections:
          - file: exercises/2-petits-nombres/3-intervalle-exact
          - file: solutions/2-petits-nombres/3-intervalle-exact
      - file: notebooks/2-petits-nombres/4-approximations
        sections:
          - file: exercises/2-petits-nombres/4-approximations
          - file: solutions/2-petits-nombres/4-approximations
      - file: notebooks/2-petits-nombres/5-comparer-deux-proportions
        sections:
          - file: exercises/2-petits-nombres/5-comparer-deux-proportions
          - file: solutions/2-petits-nombres/5-comparer-deux-proportions
      - file: notebooks/2-petits-nombres/6-namur-et-les-petites-communes
        sections:
          - file: exercises/2-petits-nombres/6-namur-et-les-petites-communes
          - file: solutions/2-petits-nombres/6-namur-et-les-petites-communes
      - file: notebooks/2-petits-nombres/7-esperance-de-vie-et-fecondite
        sections:
          - file: exercises/2-petits-nombres/7-esperance-de-vie-et-fecondite
          - file: solutions/2-petits-nombres/7-esperance-de-vie-et-fecondite
