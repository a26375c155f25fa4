#!/usr/bin/env bash
# The joint search that Bartlett et al. leave open: every parameter at once, for each code and learning rule.
# The five best points of each run again on a fresh seed. Run it again to resume.
# Usage: bartlett-search.sh DIR [more options for wayfield sweep, such as --slurm 20 --submit]
set -euo pipefail
out=${1:?Give a folder for the results}
shift

for code in table one-hot ssp grid; do
  for rule in td0 td-lambda; do
    varied=(--vary alpha=log:0.03:1 --vary beta=0.5:1 --vary gamma=0.85:1)
    [[ $rule == td0 ]] || varied+=(--vary lambda=0.05:0.99)
    [[ $code == table ]] || varied+=(--vary neurons=log:200:3000 --vary sparsity=log:0.01:0.5)
    [[ $code != ssp ]] || varied+=(--vary "dimensions=64,128,256,512")
    echo "$code, $rule"
    "${WAYFIELD:-wayfield}" sweep minigrid --set representation=$code --set trials=500 --runs 3 --seed 2000 \
      "${varied[@]}" --random 1500 --measure mean_trials --rescore 5 --rescore-runs 100 \
      --out "$out/$code-$rule" "$@"
  done
done
