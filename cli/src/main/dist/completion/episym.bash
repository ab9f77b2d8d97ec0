# Completion for bash and zsh: source this file, with episym on the PATH.
eval "$(episym completion)"
