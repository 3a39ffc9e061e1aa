title: Cuebook
description: A documentation site generator whose specifications run.
