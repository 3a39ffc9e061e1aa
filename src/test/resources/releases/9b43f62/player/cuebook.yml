rules:
  broken-link: off  # the manual is not copied
