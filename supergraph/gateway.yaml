# The gateway's settings that belong to this graph. `plait dev` and compose.yaml add the ones that belong to a place.

# These root fields take their entity's key as an argument, so other subgraphs can be asked at the same time.
look-ups: [user, project, document]
