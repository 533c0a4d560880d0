"""Relaxes a vacancy in copper on a Sinclair server, and loads the result into ASE.

    python3 server_client.py http://127.0.0.1:8642
"""

import io
import json
import os
import sys
import time
import urllib.error
import urllib.request

import ase.io
import numpy

JOB = {
    "crystal": {"lattice": "fcc", "element": "Cu"},
    "potential": {"style": "zhou"},
    "defects": [{"type": "vacancy", "at": [0, 0, 0]}],
    "region": {"radius": 3},
}


def call(url, body=None):
    request = urllib.request.Request(url, data=json.dumps(body).encode() if body else None)
    if token := os.environ.get("SINCLAIR_TOKEN"):
        request.add_header("Authorization", f"Bearer {token}")
    try:
        with urllib.request.urlopen(request) as response:
            return response.read().decode()
    except urllib.error.HTTPError as refusal:
        sys.exit(json.load(refusal)["detail"])
    except urllib.error.URLError as error:
        sys.exit(f"No answer from {url}: {error.reason}")


def main(server):
    job = json.loads(call(f"{server}/api/jobs", JOB))
    url = f"{server}/api/jobs/{job['id']}"
    while (job := json.loads(call(url)))["state"] in ("queued", "running"):
        time.sleep(0.2)
    if job["state"] != "done":
        sys.exit(f"{job['outcome']}: {job.get('message', '')}")
    result = job["result"]
    for warning in result["warnings"]:
        print("Warning:", warning)

    atoms = ase.io.read(io.StringIO(call(f"{url}/files/relaxed.xyz")), format="extxyz")
    free = atoms[atoms.arrays["region"] == 1]
    moved = numpy.linalg.norm(free.arrays["disp"], axis=1).max()
    print(f"Formation energy: {result['formation-energy']:.5f} eV")
    print(f"{len(free)} free atoms, of which the most displaced moved {moved:.4f} angstrom")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1].rstrip("/"))
