using System.CommandLine;

namespace Bodkin.Cli.Arguments;

/// <summary>
/// Reads a command line by the rules of GNU tools and rewrites it as <c>COMMAND --name=value … -- OPERAND …</c>, the one form in
/// which System.CommandLine cannot mistake a pattern such as <c>true</c>, <c>=x</c> or <c>--</c> for syntax.
/// </summary>
internal sealed class GnuSyntax
{
    private const string Help = "--help";

    private readonly Queue<string> _rest;
    private readonly List<string> _commandNames = [];
    private readonly List<Option> _known;
    private readonly List<(Option Option, string? Value)> _options = [];
    private readonly List<string> _operands = [];
    private Command _command;

    private GnuSyntax(Command root, string[] args)
    {
        _command = root;
        _known = [.. root.Options];
        _rest = new Queue<string>(args.Length > 0 ? args : [Help]);
    }

    private string HelpHint => $"see '{string.Join(' ', ["bodkin", .. _commandNames, Help])}'";

    public static List<string> Normalize(Command root, string[] args)
    {
        var syntax = new GnuSyntax(root, args);
        syntax.ReadAll();
        return syntax.Write();
    }

    private void ReadAll()
    {
        bool optionsEnded = false;
        while (_rest.TryDequeue(out string? arg))
        {
            if (optionsEnded || arg.Length < 2 || arg[0] != '-')
            {
                ReadOperand(arg);
            }
            else if (arg == "--")
            {
                optionsEnded = true;
            }
            else if (arg[1] == '-')
            {
                ReadLongOption(arg);
            }
            else
            {
                ReadBundle(arg);
            }
        }
    }

    private void ReadOperand(string arg)
    {
        if (_command.Subcommands.Count == 0)
        {
            _operands.Add(arg);
            return;
        }

        _command = _command.Subcommands.FirstOrDefault(command => command.Name == arg)
            ?? throw new CommandException($"unknown command '{arg}'; {HelpHint}");
        _commandNames.Add(arg);
        _known.RemoveAll(option => !option.Recursive);
        _known.AddRange(_command.Options);
    }

    private void ReadLongOption(string arg)
    {
        int equals = arg.IndexOf('=');
        var option = FindLong(equals < 0 ? arg : arg[..equals]);
        if (equals >= 0 && IsFlag(option))
        {
            throw new CommandException($"{option.Name} takes no value");
        }

        Add(option, equals >= 0 ? arg[(equals + 1)..] : NeedsValue(option) ? NextValue(arg) : null);
    }

    private void ReadBundle(string arg)
    {
        for (int i = 1; i < arg.Length; i++)
        {
            string name = $"-{arg[i]}";
            var option = Find(name) ?? (name == "-h" ? Find(Help) : null);
            if (option is null && char.IsAsciiDigit(arg[i]) && Find("--context") is { } context)
            {
                // -3 is short for --context=3.
                string digits = string.Concat(arg.Skip(i).TakeWhile(char.IsAsciiDigit));
                Add(context, digits);
                i += digits.Length - 1;
            }
            else if (option is null)
            {
                throw Unknown(name);
            }
            else if (NeedsValue(option))
            {
                Add(option, i + 1 < arg.Length ? arg[(i + 1)..] : NextValue(name));
                return;
            }
            else
            {
                Add(option, null);
            }
        }
    }

    private Option? Find(string name) => _known.Find(option => option.Name == name || option.Aliases.Contains(name));

    private Option FindLong(string name)
    {
        if (Find(name) is { } exact)
        {
            return exact;
        }

        bool IsAbbreviated(string full) => full.StartsWith(name, StringComparison.Ordinal);
        return _known.FindAll(option => IsAbbreviated(option.Name) || option.Aliases.Any(IsAbbreviated)) switch
        {
            [] => throw Unknown(name),
            [var only] => only,
            var several => throw new CommandException($"{name} could be {string.Join(" or ", several.Select(o => o.Name))}"),
        };
    }

    private CommandException Unknown(string name) => new($"unknown option '{name}'; {HelpHint}");

    private string NextValue(string name) =>
        _rest.TryDequeue(out string? value) ? value : throw new CommandException($"{name} needs a value");

    private void Add(Option option, string? value)
    {
        if (option.Arity.MaximumNumberOfValues <= 1)
        {
            // The last use counts.
            _options.RemoveAll(earlier => earlier.Option == option);
        }

        _options.Add((option, value));
    }

    private List<string> Write()
    {
        if (_command.Subcommands.Count > 0 && _options.Count == 0)
        {
            throw new CommandException($"a command is missing; {HelpHint}");
        }

        if (!_options.Exists(use => use.Option.Name == Help))
        {
            CheckOperandCount();
        }

        List<string> line = [.. _commandNames];
        foreach (var (option, value) in _options)
        {
            line.AddRange(value switch
            {
                null => [option.Name],
                "" => [option.Name, ""],
                _ => [$"{option.Name}={value}"],
            });
        }

        return _operands.Count > 0 ? [.. line, "--", .. _operands] : line;
    }

    private void CheckOperandCount()
    {
        long least = 0, most = 0;
        foreach (var argument in _command.Arguments)
        {
            least += argument.Arity.MinimumNumberOfValues;
            most += argument.Arity.MaximumNumberOfValues;
            if (_operands.Count < least)
            {
                throw new CommandException($"{argument.Name} is missing; {HelpHint}");
            }
        }

        if (_operands.Count > most && _command.Arguments.All(argument => !argument.ValueType.IsArray))
        {
            throw new CommandException($"unexpected argument '{_operands[(int)most]}'; {HelpHint}");
        }
    }

    public static bool IsFlag(Option option) => option.ValueType == typeof(bool) || option.Arity.MaximumNumberOfValues == 0;

    /// <summary>A value that may be left out, as in <c>--color[=WHEN]</c>, is only ever attached.</summary>
    public static bool NeedsValue(Option option) => !IsFlag(option) && !option.Arity.Equals(ArgumentArity.ZeroOrOne);
}
