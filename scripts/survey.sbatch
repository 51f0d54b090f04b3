#!/usr/bin/env bash
# A survey as a Slurm job array: task K does shard K. The arguments are those of `misere survey`.
#
#   sbatch --array=1-64 scripts/survey.sbatch day5 --out day5
#
# Submit it again to go on after a time limit or a lost node. To submit only some shards, say how many there are in all:
#
#   SHARDS=64 sbatch --array=7,12-15 scripts/survey.sbatch day5 --out day5
#
# MISERE names the program, if it is not `misere` on the PATH. Options given to sbatch override those below.
#SBATCH --job-name=misere-survey
#SBATCH --output=misere-survey-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=1G
#SBATCH --time=04:00:00
#SBATCH --requeue
set -euo pipefail

if [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "submit this as a job array: sbatch --array=1-N $0 FAMILY --out DIR" >&2
  exit 2
fi
if [[ -z ${SHARDS:-} && (${SLURM_ARRAY_TASK_MIN:-} != 1 || $SLURM_ARRAY_TASK_MAX != "$SLURM_ARRAY_TASK_COUNT") ]]; then
  echo "the array is not 1-N: number it from 1, or set SHARDS to the number of shards in all" >&2
  exit 2
fi

# With exec, the SIGTERM that Slurm sends at the time limit reaches the survey, which then stops cleanly.
exec "${MISERE:-misere}" survey "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" --threads "${SLURM_CPUS_PER_TASK:-1}"
