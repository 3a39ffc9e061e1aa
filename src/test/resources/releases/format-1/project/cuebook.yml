title: Small player
description: A short monitoring protocol
language: fr-CH
url: https://docs.example/player/
repo: https://git.example/player
edit: https://git.example/player/edit/main
rules:
  unknown-alert: note
  invalid-json: off
