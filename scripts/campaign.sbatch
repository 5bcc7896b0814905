#!/bin/bash
# Runs one shard of a campaign in each task of a Slurm job array:
#
#     sbatch --array=1-8 scripts/campaign.sbatch FOLDER CODE.toml --weights 2-6 --trials 1e9
#     scrt merge FOLDER/shard-*.json
#
# To run some shards again, name them and the total: SHARDS=8 sbatch --array=3,5 …
# A task that is requeued or submitted again goes on from its file, which is saved every five
# seconds and at Slurm's SIGTERM.
#SBATCH --job-name=scrt
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --cpus-per-task=1
#SBATCH --output=scrt-%A-%a.log
set -euo pipefail

shard=${SLURM_ARRAY_TASK_ID:?submit this with --array=1-N}
folder=${1:?name the folder for the results}
shift
mkdir -p "$folder"
exec "${SCRT:-scrt}" simulate "$@" --shard "$shard/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --format json --resume --save "$folder/shard-$shard.json"
