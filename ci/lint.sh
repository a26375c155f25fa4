#!/usr/bin/env bash
# Linters on all code, and the type checkers on the source. `./run lint` prepares the builds it reads.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

mapfile -t cpp_files < <(find src tests bench examples -name '*.[ch]pp')
# Later versions lay out a few lists and lambdas differently, so no text can satisfy both.
if [[ $(clang-format --version) == *"version 14."* ]]; then
  clang-format --dry-run --Werror "${cpp_files[@]}"
else
  echo "The layout of the C++ is not checked: that needs clang-format 14, which Debian 12 has."
fi
shellcheck --external-sources run .ci/run ci/*.sh examples/*.sh
node_modules/.bin/prettier --log-level=warn --check 'web/**/*.{js,ts,css,html}' '{tests,bench,ci,cmake}/**/*.{js,mjs}' eslint.config.mjs
node_modules/.bin/eslint --max-warnings=0 .
node cmake/page_bindings.mjs build/page
node_modules/.bin/tsc
node ci/ruff.mjs bench/*.py examples/*.py python/*/*.py tests/python/*.py tests/data/*/*.py
# Without the site's packages, so that the verdict is the same whether NumPy and pandas are installed or not.
mypy --strict --no-site-packages --ignore-missing-imports --cache-dir=build/mypy bench/*.py examples/*.py python/*/*.py tests/python/*.py
ci/tidy.sh
echo "The linters and the type checkers found nothing."
