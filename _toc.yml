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
