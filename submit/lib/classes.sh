# shellcheck shell=bash disable=SC2154
# Class-data sharing: the JVM starts sooner from an archive of the classes that a fit loads.

# Leaves an empty archive if this JVM cannot make one, so that it is tried only once.
make_class_archive() {
  local scratch
  scratch=$(mktemp -d "$1.XXXXXX") || return 0
  # Between them, these two fits read and write both formats.
  "$java" "${jvm_options[@]}" "-XX:DumpLoadedClassList=$scratch/first" -jar "$local_jar" \
    fit --input "$root/examples/prices.csv" --restarts 8 --format parquet --output "$scratch/run"
  "$java" "${jvm_options[@]}" "-XX:DumpLoadedClassList=$scratch/second" -jar "$local_jar" \
    fit --input "$scratch/run/regimes.parquet" --value value --restarts 1 --output "$scratch/again"
  # Later JDKs number the classes of each list, and the numbers would clash.
  # JDK 17 crashes on a lambda whose interface, like picocli's, is in Java 5's class format.
  sed -e 's/ id: [0-9]*$//' -e '/ source: /d' -e '/^@lambda-proxy.*picocli/d' "$scratch"/{first,second} |
    awk '!seen[$0]++' >"$scratch/classes"
  "$java" -Xshare:dump "-XX:SharedClassListFile=$scratch/classes" "-XX:ErrorFile=$scratch/crash" \
    "-XX:SharedArchiveFile=$scratch/archive" -cp "$local_jar" || rm -f "$scratch/archive"
  touch "$scratch/archive"
  mv -f "$scratch/archive" "$1"
  rm -rf "$scratch"
}

# Adds the archive to $jvm_options. The first fit with a jar and a JDK makes it.
share_classes() {
  local name=classes-$java_version-$installation.jsa
  local archive=${jar%/*}/$name
  if [[ -n ${MOM_CLASSES_IN_CACHE:-} ]] || [[ ! $archive -nt $jar && ! -w ${jar%/*} ]]; then
    find_cache || return 0
    archive=$cache/$name
    # Parquet's codecs unpack native code, which a hardened /tmp would not run.
    jvm_options=("-Dorg.xerial.snappy.tempdir=$cache" "-DZstdTempFolder=$cache" "${jvm_options[@]}")
  fi
  if [[ ! $archive -nt $jar && ${1:-} == fit && " $* " != *' --help '* ]]; then
    (make_class_archive "$archive" || true) </dev/null >/dev/null 2>&1
  fi
  [[ ! -s $archive ]] || jvm_options=("-XX:SharedArchiveFile=$archive" "${jvm_options[@]}")
}
