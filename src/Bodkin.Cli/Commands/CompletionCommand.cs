using System.CommandLine;
using Bodkin.Cli.Arguments;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin completion</c>: scripts that put a shell's questions to <see cref="Suggestions"/>.</summary>
internal sealed class CompletionCommand : Command
{
    private const string Summary = """
        Print the script that makes a shell complete commands and options.

        Examples:
          source <(bodkin completion bash)
          bodkin completion fish > ~/.config/fish/completions/bodkin.fish
        """;

    // Bash starts a new word after "=", so what comes before it is cut from each answer.
    private const string Bash = """
        _bodkin() {
          local word
          COMPREPLY=()
          while IFS= read -r word; do
            [[ $COMP_WORDBREAKS == *=* ]] && word=${word#*=}
            COMPREPLY+=("$word")
          done < <(bodkin '[suggest]' "${COMP_LINE:0:COMP_POINT}" 2> /dev/null)
        }
        complete -o default -F _bodkin bodkin
        """;

    private const string Zsh = """
        _bodkin() {
          local -a found
          found=(${(f)"$(bodkin '[suggest]' "${words[1,CURRENT-1]} $PREFIX" 2> /dev/null)"})
          if (( $#found )); then
            compadd -a found
          else
            compset -P '--*='
            _files
          fi
        }
        (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
        compdef _bodkin bodkin
        """;

    private const string Fish = """
        function __bodkin_suggest
            bodkin '[suggest]' (commandline --current-process --cut-at-cursor | string join ' ') 2> /dev/null
        end
        complete -c bodkin --condition '__bodkin_suggest | string length --quiet' --no-files --arguments '(__bodkin_suggest)'
        """;

    private static readonly (string Shell, string Script)[] Scripts = [("bash", Bash), ("zsh", Zsh), ("fish", Fish)];

    public CompletionCommand(CommandContext context)
        : base("completion", Summary)
    {
        string[] shells = Array.ConvertAll(Scripts, script => script.Shell);
        var shell = new Argument<string>("SHELL") { Description = $"One of {string.Join(", ", shells)}." };
        shell.CompletionSources.Add(shells);
        Add(shell);
        SetAction(parsed =>
        {
            string? name = parsed.GetValue(shell);
            string script = Array.Find(Scripts, script => script.Shell == name).Script
                ?? throw new CommandException($"the shell must be one of {string.Join(", ", shells)}, not '{name}'");
            parsed.InvocationConfiguration.Output.WriteLine(script);
        });
    }
}
