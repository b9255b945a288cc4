from gcplab.graphs.constructions.files import sample_files
from gcplab.graphs.samples import samples_folder

for name, content in sample_files().items():
    (samples_folder() / name).write_bytes(content)
