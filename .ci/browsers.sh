#!/usr/bin/env bash
# Installs Chromium, Firefox and any packages that are named from Debian, unless they are there, and the browsers' drivers from npm.
set -euo pipefail
cd "$(dirname "$0")/.."

missing=("$@")
command -v "${CHROMIUM:-chromium}" > /dev/null || missing+=(chromium)
command -v "${FIREFOX:-firefox-esr}" > /dev/null || missing+=(firefox-esr)
if [ "${#missing[@]}" -gt 0 ]; then
    as_root=()
    if [ "$(id -u)" -ne 0 ]; then as_root=(sudo); fi
    "${as_root[@]}" apt-get update
    "${as_root[@]}" apt-get install --yes --no-install-recommends "${missing[@]}"
fi
[ -d target/browser/node_modules/puppeteer-core ] ||
    npm install --silent --prefix target/browser playwright-core@1 puppeteer-core@24
