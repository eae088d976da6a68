"""What makes the core safe and quick to call.

api.py            `cost`, `closed_form`, `dual_ascent` and `dual_from_claims`, with checks
relaxation.py     `lp_relaxation`. folding.py shrinks its model, backends.py runs CBC
proof_file.py     `check_proof`, and the reader of proofs. proof.py is what `prove` returns
indexed.py        graphs with numbered nodes, and their labelings
recognition.py    tells a path, cycle or tree by its structure
"""
