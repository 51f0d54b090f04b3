#!/usr/bin/env bash
# A survey as a Slurm job array: task K does shard K. The arguments are those of `misere survey`.
#
#   sbatch --array=1-64 --mem=1G scripts/survey.sbatch day5 --census --out day5
#
# Submit it again to go on after a time limit or a lost node. To submit only some shards, say how many there are in all:
#
#   SHARDS=64 sbatch --array=7,12-15 scripts/survey.sbatch day5 --census --out day5
#
# By default Slurm takes no task number past 1000. With OFFSET, task K does shard OFFSET + K:
#
#   SHARDS=2000 OFFSET=1000 sbatch --array=1-1000 scripts/survey.sbatch day5 --census --out day5
#
# MISERE names the program, if it is not `misere` on the PATH. Options given to sbatch override those below. They set no
# memory, since sbatch refuses --mem beside a --mem-per-cpu here, and the other way round.
#SBATCH --job-name=misere-survey
#SBATCH --output=misere-survey-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
#SBATCH --requeue
set -euo pipefail

refuse() {
  echo "$1" >&2
  exit 2
}

if [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  refuse "submit this as a job array: sbatch --array=1-N $0 FAMILY --out DIR"
fi
if [[ -z ${SHARDS:-} && (${SLURM_ARRAY_TASK_MIN:-} != 1 || $SLURM_ARRAY_TASK_MAX != "$SLURM_ARRAY_TASK_COUNT") ]]; then
  refuse "the array is not 1-N: number it from 1, or set SHARDS to the number of shards in all"
fi
if [[ -n ${OFFSET:-} && (-z ${SHARDS:-} || ! $OFFSET =~ ^[0-9]+$) ]]; then
  refuse "OFFSET is a whole number, and goes with SHARDS, the number of shards in all"
fi

shard=$((10#${OFFSET:-0} + SLURM_ARRAY_TASK_ID))
options=(--shard "$shard/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}")
if [[ " $*" != *" --threads"* ]]; then
  options+=(--threads "${SLURM_CPUS_PER_TASK:-1}")
fi

# With exec, the SIGTERM that Slurm sends at the time limit reaches the survey, which then stops cleanly.
exec "${MISERE:-misere}" survey "$@" "${options[@]}"
