# shellcheck shell=sh disable=SC2154,SC3013
# Starts the jar, for a clone, an archive, the npm package and the action. The script that reads this one sets:
#   launcher   the folder of this file
#   java, jar  what to run
#   classes    the class archive, which need not exist

fail() {
  echo "cuebook: $1" >&2
  exit 2
}

# Runs one of the system's programs, even where the PATH has nothing but Node.
system() {
  PATH=$PATH:/usr/bin:/bin "$@"
}

# A class archive serves one Java, and one jar with one place and time.
archive_purpose() {
  system env LC_ALL=C TZ=UTC ls -lLn "$(command -v "$java")" "$jar"
}

archived() {
  [ -f "$classes.for" ] && ! [ "$jar" -nt "$classes.for" ] && [ "$(system cat "$classes.for")" = "$(archive_purpose)" ]
}

# An archive of the classes that are listed in the given file halves the time of a short run. Cuebook runs without it too.
archive() {
  if "$java" -Xshare:dump -XX:SharedClassListFile="$1" -XX:SharedArchiveFile="$classes.$$" -cp "$jar" </dev/null >/dev/null 2>&1; then
    system mv -f "$classes.$$" "$classes"
  else
    system rm -f "$classes.$$" "$classes"
    echo "cuebook: this Java made no class archive, so each start will be slower" >&2
  fi
  archive_purpose >"$classes.for"
}

# Becomes Java, with the given arguments for Cuebook.
start() {
  # The optimising compiler pays off only on many events, and soonest when it inlines little and takes only the hottest code.
  compiler=-XX:TieredStopAtLevel=1
  for word in "$@"; do
    case $1:$word in
      collect:* | check:-) ;;
      check:-* | check:check) continue ;;
      check:*) [ -d "$word" ] || [ -p "$word" ] || { [ -f "$word" ] && [ $(($(system wc -c <"$word"))) -gt 4000000 ]; } 2>/dev/null || continue ;;
      *) continue ;;
    esac
    compiler='-XX:FreqInlineSize=100 -XX:InlineSmallCode=500 -XX:Tier4InvocationThreshold=20000
      -XX:Tier4MinInvocationThreshold=4000 -XX:Tier4CompileThreshold=60000 -XX:Tier4BackEdgeThreshold=150000'
    break
  done

  set -- -jar "$jar" "$@"
  [ ! -f "$classes" ] || set -- -XX:SharedArchiveFile="$classes" "$@"
  # shellcheck disable=SC2086 # these are lists of words
  exec "$java" "@$launcher/java.options" $compiler ${CUEBOOK_JAVA_OPTS:-} "$@"
}

# Java takes the encoding of file names from the locale, and mangles accents under the C locale.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
