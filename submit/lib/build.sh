# shellcheck shell=bash disable=SC2154
# In a checkout, keeps $jar as new as the sources.

case ${MOM_SPARK:-4} in
  4) products=target profile='!spark-3.5' ;;
  3.5) products=target/spark-3.5 profile=spark-3.5 ;;
  *) fail "MOM_SPARK is $MOM_SPARK; it can be 4 or 3.5" ;;
esac
jar=$root/spark-job/$products/mom.jar

is_fresh() {
  [[ -f $jar && -f ${jar%/*}/local/mom-parquet.jar && -d ${jar%/*}/spark/jars ]] &&
    [[ -z $(find "$root"/{.,core,spark-job}/pom.xml "$root"/{core,spark-job}/src/main \
      -newer "$jar" -print -quit) ]]
}

# Builds apart from Maven's usual folders and moves the jar into place, so that neither a running
# job nor a running "mvn verify" has files changed under it.
build() {
  local work=${jar%/*}/launcher
  command -v mvn >/dev/null || fail "building needs Maven 3.8 or later, and mvn was not found"
  echo "mom: building the jar" >&2
  # Maven would leave the old versions of Spark's and Parquet's files beside the new.
  [[ ! $root/pom.xml -nt $jar && ! $root/spark-job/pom.xml -nt $jar ]] ||
    rm -rf "${jar%/*}/spark/jars" "$work"/{local,parquet-*}
  mkdir -p "$work"
  touch "$work/began"
  if ! (cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip -Dstyle.color=never -P "$profile" \
    "-Dmom.build=$products/launcher" package) </dev/null >"$work/build.log" 2>&1 9>&-; then
    tail -n 40 "$work/build.log" >&2
    fail "the build failed; its whole log is $work/build.log"
  fi
  # A source that was edited during the build must count as newer.
  touch -r "$work/began" "$work/mom.jar"
  rm -f "${jar%/*}"/classes-*.jsa
  # Maven keeps its copy, which it need not pack again.
  mkdir -p "${jar%/*}/local"
  cp "$work/local/mom-parquet.jar" "$work"
  mv -f "$work/mom-parquet.jar" "${jar%/*}/local"
  mv -f "$work/mom.jar" "$jar"
}

build_if_stale() {
  is_fresh && return
  { mkdir -p "${jar%/*}" && [[ -w ${jar%/*} ]]; } 2>/dev/null ||
    fail "$jar must be built, and you may not write there; run submit/mom once as the" \
      "checkout's owner, or use the archive that 'mvn package' makes"
  {
    if command -v flock >/dev/null; then
      flock 9
    else
      perl -e 'open(my $lock, ">&=", 9) or die; flock($lock, 2) or die'
    fi
    is_fresh || build
  } 9>"${jar%/*}/build.lock"
}
