# What the checks share: a scratch folder, and the app on a free port.

music=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
app=

# Starts $MUSIC, or else a fresh build, and sets `url`.
start_app() {
  if [[ -z ${MUSIC:-} ]]; then
    cargo build -q -p music --manifest-path "$music/Cargo.toml"
    MUSIC=${CARGO_TARGET_DIR:-$music/../../target}/debug/music
  fi
  PORT=0 "$MUSIC" >"$scratch/app.out" 2>"$scratch/app.log" &
  app=$!
  until url=$(grep -so 'http://.*' "$scratch/app.out"); do
    kill -0 "$app" 2>/dev/null || { cat "$scratch/app.log" >&2; exit 1; }
    sleep 0.1
  done
}

# Shows what the app has logged, with each line's count, and leaves nothing behind.
clean_up() {
  [[ -z $app ]] || kill "$app" 2>/dev/null || true
  [[ ! -s $scratch/app.log ]] || sort "$scratch/app.log" | uniq -c | sort -rn | sed -n 1,10p
  rm -rf "$scratch"
}
