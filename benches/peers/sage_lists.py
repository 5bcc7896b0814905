"""Times SageMath's Guruswami–Sudan decoder on the first word of a file, and prints its list.

python sage_lists.py CODE.toml WORDS RADIUS MULTIPLICITY LIST_SIZE
"""

import json
import sys
import time

from sage_reference import Code, from_int, to_int


def main() -> None:
    # These need the modules that sage_reference imports.
    from sage.coding.grs_code import GeneralizedReedSolomonCode
    from sage.coding.guruswami_sudan.gs_decoder import GRSGuruswamiSudanDecoder

    code = Code.load(sys.argv[1])
    radius, multiplicity, list_size = map(int, sys.argv[3:])
    theirs = GeneralizedReedSolomonCode([-modulus[0] for modulus in code.moduli], code.dimension)
    decoder = GRSGuruswamiSudanDecoder(theirs, tau=radius, parameters=(multiplicity, list_size))
    with open(sys.argv[2], encoding="utf-8") as file:
        symbols = [from_int(code.field, n) for n in json.loads(file.readline())]
    word = theirs.ambient_space()(symbols)

    start = time.perf_counter()
    found = decoder.decode_to_message(word)
    seconds = time.perf_counter() - start
    messages = [[to_int(f[i]) for i in range(code.dimension)] for f in found]
    print(json.dumps({"seconds": seconds, "messages": messages}))


if __name__ == "__main__":
    main()
