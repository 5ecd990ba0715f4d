//! No control character of a file's name, its text or an argument reaches the terminal.

use crate::support::Folder;

const NASTY: &str = "\u{1b}[2J\u{7}\u{9b}\u{7f}\u{202e}";

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs Linux or GNU's tools")]
fn every_message_and_format_escapes_them() {
    let folder = Folder::new();
    let list = format!("# {NASTY}\nfield,n{NASTY}\n-4,1\nx{NASTY},2\n");
    folder.write("list.csv", &list);
    folder.write(&format!("{NASTY}\n.jsonl"), &list);
    folder.run("sweep file list.csv --out edited.jsonl");
    let in_json = serde_json::to_string(NASTY).unwrap();
    let cause = format!("\"cause\":{}", &in_json[..in_json.len() - 1]);
    folder.write("edited.jsonl", folder.read("edited.jsonl").replace("\"cause\":\"", &cause));
    folder.script("noisy", &format!("echo '{NASTY}' >&2"));
    // Only a file with no digest can be edited and still be read.
    folder.shell(r#"sed -i '$s/,"rows".*/}}/' edited.jsonl"#).ok();
    let mut jobs = Vec::from_iter(
        [
            "bound $N",
            "bound Qi --over $N",
            "bound Qi --degree $N",
            "bound Qi --format $N",
            "bound Qi --plot $N/a.svg",
            "bound Qi $N",
            "field Qi --$N",
            "$N",
            "explain Qi $N",
            "explain Qi [2,$N]",
            "verify Qi --gp ./$N",
            "verify Qi --gp ./noisy",
            "sweep file no$N",
            "sweep file list.csv --column $N",
            "sweep file list.csv --column absent",
            "sweep cyclotomic --out $N*",
            "sweep cyclotomic --export $N*",
            "sweep cyclotomic --out $N/a.csv",
            "merge $N*",
            "merge edited.jsonl",
            "merge edited.jsonl --format json",
        ]
        .map(String::from),
    );
    for format in ["text", "json", "csv", "markdown", "latex", "gp"] {
        jobs.push(format!("sweep file list.csv --preview --format {format}"));
        jobs.push(format!("sweep file list.csv --format {format}"));
    }
    for job in jobs {
        // With colours on, clap strips nothing.
        let ran = folder.shell(&format!("N='{NASTY}'; CLICOLOR_FORCE=1 k3brauer {job}"));
        let shown = ran.stdout + &ran.stderr;
        assert!(shown.contains("\\u{1b}[2"), "{job}: {shown:?}");
        let raw = ["\u{1b}[2J", "\u{7}", "\u{9b}", "\u{7f}", "\u{202e}", "\n.jsonl"];
        assert!(!raw.iter().any(|text| shown.contains(text)), "{job}: {shown:?}");
    }
}
