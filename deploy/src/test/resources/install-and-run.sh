#!/usr/bin/env bash
# The package's life on a gateway. PackageTest runs it as root, in a private mount namespace.
set -euo pipefail
deb=$1
if [[ $(readlink /proc/self/ns/mnt) == "$(readlink "/proc/$PPID/ns/mnt")" ]]; then
    echo "run this under 'unshare --mount'" >&2
    exit 1
fi

mkdir layers
mount -t tmpfs tmpfs layers
for folder in etc usr var; do
    mkdir "layers/$folder" "layers/$folder.work"
    mount -t overlay overlay -o "lowerdir=/$folder,upperdir=$PWD/layers/$folder,workdir=$PWD/layers/$folder.work" "/$folder"
done
# Hide the machine's own systemd, if it has one, from the package's scripts.
mount -t tmpfs tmpfs /run

as_service() { setpriv --reuid girderwatch --regid girderwatch --init-groups "$@"; }
install_package() { dpkg --force-depends --path-include='/usr/share/*' --install "$deb"; }
cycles() { as_service girderwatch status /etc/girderwatch/site.yaml --json | grep -o '"cycles":[0-9]*' | head -n 1 | cut -d: -f2; }
configure() {
    cat >/etc/girderwatch/site.yaml <<YAML
site: packaged
data-dir: /var/lib/girderwatch
sources: [{id: track, type: simulator, trains: [hal-315], noise: 0 MPa, count: $1, pace: max}]
channels: [{id: mid}]
details: [{id: flange, channel: mid, sn: {curve: "arema:D"}}]
YAML
}

groupadd --system --force spi
install_package
echo "groups: $(id -Gn girderwatch)"
echo "completes: $(bash -c '. /usr/share/bash-completion/completions/girderwatch
    COMP_WORDS=(girderwatch stat) COMP_CWORD=1 COMP_LINE="girderwatch stat"
    _complete_girderwatch 2>/dev/null; echo "${COMPREPLY[@]}"')"
echo "manual: $(zgrep -c '^\.SS ' /usr/share/man/man1/girderwatch.1.gz) commands"
echo "classes: $(GIRDERWATCH_OPTS=-Xlog:class+load as_service girderwatch --version | grep -o 'cli.Main source.*')"
systemd-analyze verify --man=no girderwatch.service

configure 1
as_service girderwatch run /etc/girderwatch/site.yaml --exit-at-end
echo "first run: $(cycles)"

configure 2
install_package
echo "configuration after the upgrade: $(head -n 1 /etc/girderwatch/site.yaml)"
as_service girderwatch run /etc/girderwatch/site.yaml --exit-at-end
echo "after the upgrade: $(cycles)"

dpkg --purge girderwatch
[[ -e /usr/share/girderwatch ]] || echo "purged whole"
install_package
configure 2
echo "after a purge and a new installation: $(cycles)"
