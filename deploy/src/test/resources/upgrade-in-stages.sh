#!/usr/bin/env bash
# The steps of docs/upgrade.md, with one machine in the part of each gateway in turn. PackageTest runs it as root, in a
# private mount namespace. Apt sees only the repository that is made here.
set -euo pipefail
previous=$1
next=$2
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
# Hide the machine's own systemd, if it has one, and its own sources of packages.
mount -t tmpfs tmpfs /run
rm -rf /etc/apt/sources.list /etc/apt/sources.list.d/* /var/lib/apt/lists/*
export DEBIAN_FRONTEND=noninteractive

# The two releases become versions 1 and 2. Java may be installed without dpkg's knowledge, so they depend on nothing, and
# the archive of classes, which another test covers, is left out to save time.
renumber() {
    dpkg-deb --raw-extract "$1" "unpacked-$2"
    sed -i "s/^Version: .*/Version: $2/; /^Depends: /d" "unpacked-$2/DEBIAN/control"
    sed -i 's|/usr/share/girderwatch/archive-classes|true|' "unpacked-$2/DEBIAN/postinst"
    dpkg-deb -Znone --build "unpacked-$2" "girderwatch_$2_all.deb" >/dev/null
}
publish() {
    mkdir -p "repository/$1"
    cp "girderwatch_$2_all.deb" "repository/$1/"
    (
        cd repository
        apt-ftparchive packages "$1" >"$1/Packages"
        apt-ftparchive -o "APT::FTPArchive::Release::Suite=$1" release "$1" | gpg --quiet --clearsign --yes --output "$1/InRelease"
    )
}
follow() {
    echo "deb [signed-by=/etc/apt/keyrings/girderwatch.gpg] file:$PWD/repository $1/" >/etc/apt/sources.list.d/girderwatch.list
    apt-get -qq update
}
apt_install() { apt-get -qq --yes -o Dpkg::Options::=--force-confold install "$@" >/dev/null; }
upgrade_all() { apt-get -qq --yes -o Dpkg::Options::=--force-confold upgrade >/dev/null; }
as_service() { setpriv --reuid girderwatch --regid girderwatch --init-groups "$@"; }
site=/etc/girderwatch/site.yaml
version() { dpkg-query --show --showformat='${Version}' girderwatch; }
report() { echo "$1: $(version), $(as_service girderwatch status $site --json | grep -o '"cycles":[0-9]*' | head -n 1 | cut -d: -f2) cycles"; }
count_up_to() {
    cat >$site <<YAML
site: packaged
data-dir: /var/lib/girderwatch
sources: [{id: track, type: simulator, trains: [hal-315], noise: 0 MPa, count: $1, pace: max}]
channels: [{id: mid}]
details: [{id: flange, channel: mid, sn: {curve: "arema:D"}}]
YAML
    as_service girderwatch run $site --exit-at-end
}

export GNUPGHOME=/run/gnupg
mkdir -p -m 700 $GNUPGHOME
trap 'gpgconf --kill gpg-agent' EXIT
gpg --quiet --batch --passphrase '' --quick-generate-key 'Packages <packages@example.org>' ed25519
gpg --export | install -D -m 644 /dev/stdin /etc/apt/keyrings/girderwatch.gpg

renumber "$previous" 1
renumber "$next" 2
publish stable 1
publish trial 1
follow stable
apt_install girderwatch
count_up_to 1
report installed

publish trial 2
follow stable
upgrade_all
echo "a gateway on stable while trial has it: $(version)"

apt-mark hold girderwatch
follow trial
upgrade_all
echo "a held gateway: $(version)"

as_service girderwatch backup $site /var/lib/girderwatch/before-upgrade.db
cp -p $site $site.before-upgrade
apt_install --allow-change-held-packages girderwatch
apt-mark hold girderwatch
count_up_to 2
report "a gateway on trial"

apt_install --allow-change-held-packages --allow-downgrades girderwatch=1
apt-mark hold girderwatch
cp -p $site.before-upgrade $site
as_service girderwatch restore $site /var/lib/girderwatch/before-upgrade.db --replace
report back
count_up_to 3
report "counting again"
upgrade_all
echo "held after going back: $(version)"

publish stable 2
follow stable
apt_install --allow-change-held-packages girderwatch
count_up_to 4
report "a gateway on stable once it is promoted"
