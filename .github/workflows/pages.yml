# Publishes the solver's page, with the manual under book/, an atlas of the chart under atlas/, and check.html.
name: pages

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: .ci/book.sh
      - run: cargo build --locked --release --bin misere
      - name: Put the site together
        run: |
          # The manual links files of the repository, so those go with it.
          mkdir site && git archive HEAD | tar --extract --directory site
          cp -r book site/
          cp checker/verified/check.html site/
          target/release/misere web -o site/index.html
          target/release/misere survey octal3 --out target/chart
          target/release/misere report target/chart --format html -o site/atlas
      - uses: actions/upload-pages-artifact@v3
        with: { path: site }

  publish:
    needs: build
    runs-on: ubuntu-24.04
    permissions: { pages: write, id-token: write }
    environment: github-pages
    steps:
      - uses: actions/deploy-pages@v4
