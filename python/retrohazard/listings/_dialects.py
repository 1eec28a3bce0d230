"""Names for what is not FORTRAN IV, so that a refusal can say more than "syntax error"."""

import re

_LATER = "FORTRAN 77 or later"
_OTHER = "another maker's dialect"
_AFTER_IF = r"(?:^|^IF\(.*?\))"

# Each pattern is sought in a statement that the grammar has refused, with its blanks dropped.
_CONSTRUCTS = (
    (r"^(IMPLICIT(.*,)?|DOUBLE)?COMPLEX", "COMPLEX", None),
    (r"^NAMELIST", "NAMELIST", None),
    (r"^(DEBUG|AT[0-9]|TRACEO|DISPLAY)", "G's DEBUG", None),
    (r"^DEFINEFILE|^FIND\(", "direct access to a disk", None),
    (r"^(READ|WRITE)(INPUT|OUTPUT)?(TAPE|DRUM)", "the statement for tapes and drums", "FORTRAN II"),
    (r"^IF\(SENSE|^SENSELIGHT|^IF(ACCUM|QUOT|DIVIDE)", "the test of a switch", "FORTRAN II"),
    (r"!", "a comment after !", _LATER),
    (r"::", "a declaration with ::", _LATER),
    (r"^(ELSE)?IF\(.*\)THEN$|^ELSE$|^ENDIF$", "a block IF", _LATER),
    (r"^DO[0-9,]*WHILE\(", "DO WHILE", _LATER),
    (r"^DO[A-Z]\w*=|^ENDDO$|^DO$", "a DO without a label", _LATER),
    (r"^DO[0-9]+,|^DO[0-9]+\w+=.*[-+*/(.]", "a DO with an expression or a sign", _LATER),
    (r"^IMPLICITNONE", "IMPLICIT NONE", _LATER),
    (r"^(?:IMPLICIT)?(CHARACTER|PARAMETER|SAVE|INTRINSIC|INCLUDE)", None, _LATER),
    (r"^(MODULE|USE|CONTAINS|INTERFACE|SELECT|RECURSIVE|ALLOCAT[A-Z]+E)", None, _LATER),
    (r"^END(PROGRAM|SUBROUTINE|FUNCTION)", "END with a name", _LATER),
    (_AFTER_IF + r"(OPEN|CLOSE|INQUIRE)\(", None, _LATER),
    (r"(READ|PRINT)\*|(READ|WRITE)\((\w+,)?\*", "a * for a unit or for list-directed data", _LATER),
    (r"[(,](UNIT=|FMT=|IOSTAT=|REC=)", None, _LATER),
    (r"(READ|PRINT)'|(READ|WRITE)\(\w+,'", "a format in quotes", _LATER),
    (r"(\.N?EQV\.|==|/=|<=?|>=?)", None, _LATER),
    (r"\(.*:.*\)", "a range with a colon", _LATER),
    (r"[(,]\*[0-9]*[,)]", "a star as a dimension or a label", _LATER),
    (r"\(\)", "an empty list of arguments", _LATER),
    (_AFTER_IF + r"(ENCODE|DECODE|ACCEPT|TYPE|BUFFER|BYTE|OVERLAY|VIRTUAL)[^=]*$", None, _OTHER),
    (_AFTER_IF + r"(READ|PRINT|PUNCH),", "input or output with no FORMAT", _OTHER),
    (r"[=/,(][0-7]+B\b", "an octal constant with B", _OTHER),
    (r"^IF\(.*\)[0-9]+,[0-9]+$", "an IF with two labels", _OTHER),
    (r"^[\w(),]+=[\w(),]+=", "an assignment to several variables", _OTHER),
    (r"\.(XOR|[ANO])\.|;", "this operator", _OTHER),
)
_OUTPUT = re.compile(_AFTER_IF + r"(WRITE\([^)]*\)|PRINT\w+,)")


def refusal(letters: str, position: int) -> str | None:
    """Why a statement is refused, if that is known. The grammar stopped at `position`."""
    for pattern, construct, dialect in _CONSTRUCTS:
        if match := re.search(pattern, letters[:1500]):
            name = construct or match[1]
            return f"{name} is {dialect}, not FORTRAN IV" if dialect else f"{name} is not supported"
    output = _OUTPUT.match(letters)
    if output and position >= output.end() and re.match(r"[-+*/'.0-9]", letters[position:]):
        return f"a constant or an expression in an output list is {_LATER}, not FORTRAN IV"
    return None


def missing(name: str) -> str:
    """What to say of a routine that is neither in the listing nor in our library."""
    if re.fullmatch(r"D?A(SIN|COS)|[AD]?NINT|DINT|LOG(10)?|MAX|MIN|REAL|I?CHAR", name):
        return f"the function {name} is {_LATER}, not FORTRAN IV"
    if re.fullmatch(r"X?(SQRT|SIN|COS|ATAN|TANH|EXP|LOG|ABS|INT|MOD|SIGN|FLOAT|FIX)F", name):
        return f"the function {name} is FORTRAN II, not FORTRAN IV"
    if re.fullmatch(r"OVERFL|DVCHK|SLITET?|SSWTCH|P?DUMP|ERRSET|AND|OR|COMPL|BOOL", name):
        return f"the system's routine {name} is not supported, unless the listing has its own"
    return f"the routine {name} is missing from the listing"
