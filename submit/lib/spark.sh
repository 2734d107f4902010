# shellcheck shell=bash disable=SC2154
# Runs the job through spark-submit.

# Sets $words to the NUL-separated output of a command.
read_words() {
  local word
  words=()
  while IFS= read -r -d '' word; do
    words+=("$word")
  done < <("$@" </dev/null)
}

# Executors of local-cluster work under SPARK_HOME, so bare jars get a home that the user can write.
home_for_bare_jars() {
  local jars=$spark_home/jars
  [[ ! -d $spark_conf ]] || export SPARK_CONF_DIR=$spark_conf
  if find_cache; then
    export SPARK_HOME=$cache/spark
    mkdir -p "$SPARK_HOME/work"
    find "$SPARK_HOME/work" -mindepth 1 -maxdepth 1 -mtime +1 -exec rm -rf {} + 2>/dev/null || true
  else
    SPARK_HOME=$(mktemp -d)
    export SPARK_HOME
  fi
  [[ $SPARK_HOME/jars -ef $jars ]] || ln -sfn "$(cd "$jars" && pwd)" "$SPARK_HOME/jars"
  local core=("$jars"/spark-core_2.*.jar)
  [[ ${core[0]} =~ spark-core_(2\.[0-9]+)- ]] && export SPARK_SCALA_VERSION=${BASH_REMATCH[1]}
}

# Replaces this shell by spark-submit.
spark_submit() {
  if [[ -x $spark_home/bin/spark-submit ]]; then
    filter_jvm_warnings
    exec "$spark_home/bin/spark-submit" "$@"
  fi
  home_for_bare_jars
  # Spark's own command builder, which bin/spark-submit also calls.
  # Its output is an empty word and a line break, then the command.
  read_words "$java" -Xmx128m -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*" \
    org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@"
  ((${#words[@]} > 1)) || fail "Spark's launcher could not build the command"
  filter_jvm_warnings
  exec "${words[1]#$'\n'}" "-Dmom.stderr.filter=$!" "${words[@]:2}"
}

# Returns only if the arguments do not ask for spark-submit after all.
submit_if_asked() {
  read_words "${helper[@]}" mom.job.internal.submit.SubmitArguments "$root/conf" "$jar" "$@"
  ((${#words[@]} > 0)) || return 0
  [[ ${words[0]} != refuse ]] || refuse "${words[1]}"
  local master=${words[1]} outcome=${words[2]} arguments=("${words[@]:3}")

  compgen -G "$spark_home/jars/spark-core_*.jar" >/dev/null || [[ -x $spark_home/bin/spark-submit ]] ||
    refuse "--master needs Spark, and none was found${spark_home:+ in $spark_home};" \
      "set SPARK_HOME to a Spark installation"
  [[ ($master != yarn && $master != k8s://*) || -x $spark_home/bin/spark-submit ]] ||
    refuse "--master $master needs a whole Spark installation; set SPARK_HOME to one"
  [[ $master != local* ]] || export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
  local options=("${quiet_options[@]}")
  ! has_vector_module || options+=(--add-modules=jdk.incubator.vector)
  export SPARK_SUBMIT_OPTS="${options[*]} ${SPARK_SUBMIT_OPTS:-}"

  if [[ -z $outcome ]]; then
    export SPARK_DRIVER_MEMORY=${SPARK_DRIVER_MEMORY:-4g}
    spark_submit "${arguments[@]}"
  fi
  # No cluster manager hands back a driver's exit code or messages, so they come through a file.
  (spark_submit "${arguments[@]}") || true
  exec "${helper[@]}" mom.job.internal.submit.DriverExitFile "$outcome" "$@"
}
