# shellcheck shell=bash disable=SC2154,SC2034
# Given $root, finds the JVM ($java, $jvm_options), the job ($jar) and Spark ($spark_home).

fail() {
  echo "mom: error: $*" >&2
  exit 1
}

refuse() {
  echo "mom: error: $*" >&2
  exit 2
}

find_java() {
  local remedy='install JDK 17 or later, or point JAVA_HOME at one' path about=''
  if [[ -n ${JAVA_HOME:-} ]]; then
    java=$JAVA_HOME/bin/java
    [[ -x $java ]] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java; $remedy"
  else
    java=$(command -v java) || fail "Java was not found; $remedy"
  fi
  # The release file is read much sooner than a JVM starts.
  path=$(readlink -f "$java" 2>/dev/null) || path=$java
  [[ ! -r ${path%/bin/java}/release ]] || about=$(<"${path%/bin/java}/release")
  java_release=$about
  local pattern='(JAVA_VERSION=|version )"((1\.)?([0-9]+)[^"]*)"'
  [[ $about =~ $pattern || $("$java" -version 2>&1) =~ $pattern ]] ||
    fail "$java does not run; $remedy"
  java_version=${BASH_REMATCH[2]}
  java_major=${BASH_REMATCH[4]}
  ((java_major >= 17)) || fail "$java is Java $java_version, which is too old; $remedy"
}

# A runtime that jlink made may lack the module, and would not start if asked for it.
has_vector_module() {
  local modules=$java_release
  [[ $modules == *MODULES=* ]] || modules=$("$java" --list-modules 2>/dev/null)
  [[ $modules == *jdk.incubator.vector* ]]
}

find_jar() {
  if [[ -f $root/lib/mom.jar ]]; then
    jar=$root/lib/mom.jar
    spark_home=${SPARK_HOME:-}
  else
    # shellcheck source=submit/lib/build.sh
    source "$root/submit/lib/build.sh"
    build_if_stale
    spark_home=${SPARK_HOME:-${jar%/*}/spark}
  fi
}

# Exports what Spark's spark-env.sh sets, for the JVMs that spark-submit does not start. The file
# runs in a shell of its own, since it is not written for this one's options and variables.
load_spark_env() {
  local file=$spark_conf/spark-env.sh assignment hadoop_conf=${HADOOP_CONF_DIR:-}
  [[ -n $spark_home && -f $file && -z ${SPARK_ENV_LOADED:-} ]] || return 0
  # shellcheck disable=SC2016
  while IFS= read -r -d '' assignment; do
    case ${assignment%%=*} in
      JAVA_HOME | PWD | OLDPWD | SHLVL | SHELLOPTS | BASH* | [!A-Z]*) ;;
      *) export "${assignment?}" ;;
    esac
  done < <(SPARK_HOME=$spark_home "$BASH" -c 'set -a; source "$0" >&2
    for name in $(compgen -e); do printf "%s=%s\0" "$name" "${!name}"; done' "$file" </dev/null)
  # A site's default file system must not take over the plain paths of a run without --master.
  if [[ -z $hadoop_conf && ! -f $spark_conf/core-site.xml ]]; then
    export MOM_PLAIN_PATHS_LOCAL=true
  fi
}

# Sets $cache to a folder of this user's for this installation; fails if there can be none.
find_cache() {
  cache=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/mom/$installation
  [[ -d $cache ]] || mkdir -p "$cache" 2>/dev/null
  [[ -w $cache ]]
}

# No JVM option silences these warnings about modules, so standard error passes through a filter
# from here on. The filter ignores signals, to pass on the last messages, and $! is its process id.
filter_jvm_warnings() {
  exec 2> >(
    trap '' INT TERM
    export LC_ALL=C
    exec grep -a -v -E --line-buffered '^WARNING: (Using incubator modules|package sun.security.action)' >&2
  )
}

find_java
find_jar
# The job with a Parquet library of its own, for runs that spark-submit does not start.
local_jar=${jar%/*}/local/mom-parquet.jar
spark_conf=${SPARK_CONF_DIR:-$spark_home/conf}
load_spark_env
# That file may name another folder, whose defaults Spark then reads.
spark_conf=${SPARK_CONF_DIR:-$spark_conf}
installation=$(cksum <<<"$jar")
installation=${installation%% *}

export LOG4J_CONFIGURATION_FILE=${LOG4J_CONFIGURATION_FILE:-$root/conf/log4j2.properties}
# Under the C locale of cron and containers, the JVM could not open a file with a non-ASCII name.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) [[ $OSTYPE != linux* ]] || export LC_ALL=C.UTF-8 ;;
esac

spark_path=${spark_home:+$spark_home/jars/*:$spark_conf}
for entry in "${HADOOP_CONF_DIR:-}" "${YARN_CONF_DIR:-}" "${SPARK_DIST_CLASSPATH:-}"; do
  [[ -z $spark_path || -z $entry ]] || spark_path+=:$entry
done
read -r -a user_options <<<"${MOM_JAVA_OPTS:-}"
quiet_options=(-Xlog:disable -Xlog:all=error:stderr '-Xlog:cds*=off:stderr' -XX:+DisplayVMOutputToStderr)
((java_major < 23)) || quiet_options+=(--sun-misc-unsafe-memory-access=allow)
# Runs a class of mom.job.internal.submit.
helper=(
  "$java" "${quiet_options[@]}" -XX:TieredStopAtLevel=1 "-Dmom.conf=$root/conf"
  -cp "$jar${spark_path:+:$spark_path}"
)
jvm_options=(
  "${quiet_options[@]}" -XX:-UsePerfData -XX:MaxRAMPercentage=70
  "-Dmom.spark.path=$spark_path" "-Dmom.plain.paths.local=${MOM_PLAIN_PATHS_LOCAL:-false}"
)
# JvmOptions.java gives Spark's JVMs the same inlining and collector.
# With less inlining, the compiler reaches the hot code sooner. The kernels' loops do not need it.
jvm_options+=(-XX:FreqInlineSize=50 -XX:InlineSmallCode=500)
# Nearly all garbage dies at once, so a larger young generation would only take memory.
# More cores fill it faster, and all of them wait for each collection.
(($(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 4) > 2)) && young=192m || young=96m
[[ "${MOM_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" == *-XX:+Use*GC* ]] ||
  jvm_options+=(-XX:+UseParallelGC "-XX:MaxNewSize=$young")
jvm_options+=(${user_options[@]+"${user_options[@]}"})
