# usage: sh run_deck.sh PROGRAM DECK RECORDED
# Fails unless the program prints the recorded lines and nothing else, and ends with status 0.
# In a cross build, meson names the emulator in MESON_EXE_WRAPPER.
{ ${MESON_EXE_WRAPPER:-} "$1" <"$2" 2>&1 || echo "exit status $?"; } | tr -d '\r' | diff "$3" -
