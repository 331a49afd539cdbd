#!/usr/bin/env bash
# Runs a command beside a Slurm cluster of one node on loopback, which lives in a temporary folder and ends with the
# command. Needs root on Debian or Ubuntu, and installs slurm-wlm and munge if they are absent.
# Usage: scripts/slurm-node.sh COMMAND...
set -euo pipefail
export PATH="$PATH:/usr/sbin"

fail() {
  echo "slurm-node.sh: $1" >&2
  exit 2
}

[ $# -gt 0 ] || fail 'name a command to run'
[ "$(id -u)" = 0 ] || fail 'the node needs root: run this with sudo, or in a container'

# The daemons listen at the address of the host's name. If that is not loopback, they get a name of their own.
if ! getent ahostsv4 "$(hostname)" | head -1 | grep -q '^127\.'; then
  [ "$(hostname)" != localhost ] || fail 'localhost is not a loopback address here'
  unshare --uts true || fail "add '127.0.0.1 $(hostname)' as the first line of /etc/hosts, so that Slurm stays on loopback"
  exec unshare --uts bash -c 'hostname localhost && exec bash "$@"' - "$0" "$@"
fi
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }')

if ! type slurmctld slurmd sbatch munged >/dev/null 2>&1; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends slurm-wlm munge
fi

home=$(mktemp -d /tmp/holodish-slurm.XXXXXX)
export SLURM_CONF="$home/slurm.conf"
daemons=()

stop() {
  if [ -n "${started:-}" ]; then
    scancel --user=root || true
    for _ in $(seq 20); do [ -n "$(squeue --noheader)" ] && sleep 0.5 || break; done
  fi
  [ ${#daemons[@]} = 0 ] || kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$home"
}
trap stop EXIT
trap 'exit 130' INT TERM

free_port() {
  node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(String(s.address().port)); s.close(); })'
}

host=$(hostname -s)
chmod 755 "$home"
mkdir "$home/state" "$home/spool"
(umask 077 && head -c 128 /dev/urandom >"$home/munge.key")
cat >"$SLURM_CONF" <<CONF
ClusterName=holodish
SlurmctldHost=$host($address)
SlurmctldPort=$(free_port)
SlurmdPort=$(free_port)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=$address CPUs=2
PartitionName=test Nodes=$host Default=YES State=UP
CONF
echo 'CgroupPlugin=cgroup/v1' >"$home/cgroup.conf"

start() {
  "$@" >"$home/$1.log" 2>&1 &
  daemons+=($!)
}

await() {
  for _ in $(seq 120); do
    if eval "$2" >/dev/null 2>&1; then return; fi
    kill -0 "${daemons[-1]}" 2>/dev/null || break
    sleep 0.25
  done
  tail -n 20 "$home"/*.log >&2
  fail "$1 did not start"
}

start munged --foreground --force --socket="$home/munge.socket" --key-file="$home/munge.key" \
  --pid-file="$home/munged.pid" --seed-file="$home/munged.seed"
await munged '[ -S "$home/munge.socket" ]'
start slurmctld -D
await slurmctld 'scontrol ping | grep UP'
start slurmd -D
await slurmd '[ "$(sinfo --noheader --format=%T)" = idle ]'
started=yes

"$@"
