# shellcheck shell=sh
# The JDK's ahead-of-time cache holds the command's classes parsed and linked, which makes it start sooner.

# Prints the cache file for the JDK in $1 and the jars in $2, making it first if need be. It never fails: where there
# can be no cache it prints nothing. NIGH_CACHE names another folder for it, or is "off".
aot_cache() (
  set +eu
  folder=${NIGH_CACHE:-${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/nigh}
  [ "$folder" != off ] || exit 0
  case $folder in /*) ;; *) folder=$PWD/$folder ;; esac

  # The name follows the files that the cache was made from, so a stale one is never offered to the JVM.
  place=$(printf '%s\n' "$1" "$2" | cksum)
  state=$(LC_ALL=C TZ=UTC0 ls -lLn "$1/lib/modules" "$2" | cksum)
  stem=$folder/nigh-${place%% *}
  file=$stem-${state%% *}.aot

  [ -s "$file" ] || make_aot_cache "$1" "$2" 3>&2 >/dev/null 2>&1 </dev/null
  [ -s "$file" ] || exit 0

  # A damaged cache can crash the JVM, whose own check of it takes ten times as long as this one.
  if { read -r made <"$file.sum" && [ "$(cksum <"$file")" = "$made" ]; } 2>/dev/null; then
    printf '%s\n' "$file"
  else
    rm -f "$file" 2>/dev/null
  fi
  exit 0
)

# An empty file claims the work. While it stands, for an hour at most, commands start without a cache.
make_aot_cache() (
  mkdir -p "$folder" && cd "$folder" || exit
  find "$file" -size 0 -mmin +60 -exec rm -f {} +
  (set -C && : >"$file") || exit
  for old in "$stem"-*; do
    [ "$old" = "$file" ] || rm -f "$old"
  done
  [ ! -t 3 ] || echo "Preparing nigh to start quickly. This happens once." >&3
  trap 'rm -f "$file.$$" "$file.$$.config"' EXIT
  trap 'rm -f "$file"; exit' INT TERM HUP
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  "$1/bin/java" -XX:+UseSerialGC -XX:-UsePerfData -XX:AOTCacheOutput="$file.$$" \
    -cp "$2/nigh-cli.jar" io.nigh.cli.AotTraining 3>&- || exit
  cksum <"$file.$$" >"$file.sum" && mv -f "$file.$$" "$file"
)
