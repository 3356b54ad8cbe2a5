# Judges a decoder's replies by the vectors, without Python. It prints the id of each failed case.
#
#     jq -r '.cases[].request' vectors.json | ./decoder > replies.txt
#     jq -r --rawfile replies replies.txt -f examples/judge_vectors.jq vectors.json

def passes($reply):
  $reply != null
  and ($reply == .reply or (.result != "valid" and ($reply | startswith("error"))));

($replies | split("\n")) as $lines
| [.cases | to_entries[] | .key as $at | .value | select(passes($lines[$at]) | not) | .id]
| if . == [] then "pass" else join("\n") + "\n" | halt_error(1) end
