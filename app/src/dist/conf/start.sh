# Starts the JVM; the last step of both launchers. They set $install, $jar, $launcher and $archives.
# shellcheck shell=sh disable=SC2012,SC2086,SC2154

if [ -n "${JAVA_HOME:-}" ]; then
  java=$JAVA_HOME/bin/java
  if [ ! -x "$java" ]; then
    echo "ppp: JAVA_HOME is $JAVA_HOME, which has no bin/java" >&2
    exit 1
  fi
elif ! java=$(command -v java); then
  echo "ppp: Java 17 or later is needed: install it, or set JAVA_HOME" >&2
  exit 1
fi

# In the C locale, Java cannot open a file whose name has an accent. It is also in that locale if any variable names
# one that is not installed, of which "locale" complains in several words.
case $(locale charmap 2>&1) in
  ANSI_X3.4-1968 | *ASCII | *' '*) export LC_ALL=C.UTF-8 ;;
esac

user_options="${JAVA_OPTS:-} ${PPP_JAVA_OPTS:-}"
options=
while read -r option; do
  case $option in
    '' | '#'*) continue ;;
    -XX:+Use*GC)
      # Java refuses to start with two collectors, so the user's replaces ours.
      case "$user_options ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in *-XX:+Use*GC*) continue ;; esac
      ;;
  esac
  options="$options $option"
done <"$install/conf/jvm.options"

# Large pages save a tenth of a short run. Only Linux knows the flag, and it warns where they are switched off.
pages=/sys/kernel/mm/transparent_hugepage/enabled
if [ -r "$pages" ] && read -r setting <"$pages"; then
  case $setting in *'[madvise]'*) options="$options -XX:+UseTransparentHugePages" ;; esac
fi

# Lists the classes that the help and a solution load, and maps them into one class-data-sharing archive.
create_archive() (
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' HUP INT TERM
  set -f
  "$java" $options "-XX:DumpLoadedClassList=$work/help" -jar "$jar" --help || exit
  : >"$work/demo"
  "$java" $options "-XX:DumpLoadedClassList=$work/demo" -jar "$jar" demo --out "$work/out" || true
  sed '/ source: /d; s/ id: [0-9]*$//' "$work/help" "$work/demo" | awk '!seen[$0]++' >"$work/classes"
  "$java" $options -Xshare:dump "-XX:SharedClassListFile=$work/classes" "-XX:SharedArchiveFile=$work/archive" \
    -cp "$jar" || exit
  find "$archives" -name '*.jsa*' -type f -mtime +30 -exec rm -f {} + || true
  mv -f "$work/archive" "$archive"
)

# An archive serves one jar on one JVM. Its name changes with their paths, sizes and dates.
version=$(LC_ALL=C TZ=UTC ls -lLn "$jar" "$java" "$install/conf/jvm.options" | cksum)
archive=$archives/${version%%[!0-9]*}.jsa
if [ "${PPP_CDS:-on}" = off ]; then
  archive=
elif [ ! -f "$archive" ] && [ ! -f "$archive.failed" ] && mkdir -p "$archives" 2>/dev/null; then
  # The folder is the lock: whoever does not get it starts without an archive. A killed start's is removed.
  work=$archive.work
  find "$work" -prune -mmin +10 -exec rm -rf {} + 2>/dev/null || true
  if mkdir "$work" 2>/dev/null; then
    if [ -t 2 ]; then
      echo "ppp: preparing a faster start, once" >&2
    fi
    create_archive >/dev/null 2>&1 </dev/null || touch "$archive.failed" 2>/dev/null || true
  fi
fi

# Asking costs a start of its own, so it waits for a sign of trouble.
if [ -f "$archive.failed" ] && "$java" -version 2>&1 | grep -Eq 'version "([1-9]|1[0-6])[."]'; then
  echo "ppp: Java 17 or later is needed, and $java is older" >&2
  exit 1
fi

set -f
set -- $user_options "-Dppp.launcher=$launcher" "-Dppp.command=$0" -jar "$jar" "$@"
if [ -f "$archive" ]; then
  set -- "-XX:SharedArchiveFile=$archive" "$@"
fi
exec "$java" $options "$@"
