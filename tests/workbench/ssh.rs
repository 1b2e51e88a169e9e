//! The workbench through a real OpenSSH server, started here on the loopback address with keys and
//! settings of its own.

use std::fs;
use std::net::{TcpListener, TcpStream};
use std::path::PathBuf;
use std::process::{Child, Command};

use rustix::process::{Pid, Signal, test_kill_process};
use tempfile::{TempDir, tempdir};

use crate::session::{BSATO, ENDLESS, Session, WORKED_EXAMPLE, command, eventually};

struct Server {
    folder: TempDir,
    port: u16,
    process: Child,
}

impl Server {
    /// Forces `bsato` with these arguments on whoever logs in.
    fn start(arguments: &str) -> Self {
        Self::forcing(&format!("'{BSATO}' {arguments}"))
    }

    /// With the settings of docs/ssh.md.
    fn forcing(program: &str) -> Self {
        let folder = tempdir().unwrap();
        let root = folder.path().display();
        fs::create_dir(folder.path().join("home")).unwrap();
        for key in ["host", "client"] {
            let path = format!("{root}/{key}");
            assert!(
                Command::new("ssh-keygen")
                    .args(["-q", "-t", "ed25519", "-N", "", "-f", &path])
                    .status()
                    .unwrap()
                    .success()
            );
        }
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let host_key = fs::read_to_string(folder.path().join("host.pub")).unwrap();
        fs::write(folder.path().join("known_hosts"), format!("[127.0.0.1]:{port} {host_key}"))
            .unwrap();

        let manual = include_str!("../../docs/ssh.md");
        let block = manual.lines().skip_while(|line| !line.starts_with("Match User")).skip(1);
        let documented = block
            .take_while(|line| line.starts_with(' '))
            .filter(|line| !line.contains("ForceCommand"));
        let config = format!(
            "ListenAddress 127.0.0.1:{port}\nHostKey {root}/host\nAuthorizedKeysFile {root}/client.pub\n\
             PidFile none\nStrictModes no\nUsePAM no\nAuthenticationMethods publickey\nMatch All\n\
             ForceCommand echo $$ > {root}/pid; exec env -i HOME={root}/home LANG=C.UTF-8 TERM=xterm {program}\n{}\n",
            documented.collect::<Vec<_>>().join("\n")
        );
        fs::write(folder.path().join("config"), config).unwrap();
        let process = Command::new("/usr/sbin/sshd")
            .args(["-D", "-f", &format!("{root}/config"), "-E", &format!("{root}/log")])
            .spawn()
            .unwrap();
        let mut server = Self { folder, port, process };
        let is_up = || TcpStream::connect(("127.0.0.1", port)).is_ok();
        eventually(|| is_up() || server.process.try_wait().unwrap().is_some());
        assert!(is_up(), "sshd did not start: {:?}", fs::read_to_string(server.path("log")));
        server
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn connect(&self, more: &[&str]) -> Session {
        let mut ssh =
            command("ssh", &["-F", "none", "-p", &self.port.to_string()], self.folder.path());
        for option in [
            "IdentityFile=client",
            "IdentitiesOnly=yes",
            "UserKnownHostsFile=known_hosts",
            "BatchMode=yes",
        ] {
            ssh.args(["-o", option]);
        }
        ssh.arg("127.0.0.1");
        ssh.args(more);
        Session::start(ssh, 80, 24)
    }

    /// The process of the latest login.
    fn workbench(&self) -> Pid {
        Pid::from_raw(fs::read_to_string(self.path("pid")).unwrap().trim().parse().unwrap())
            .unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// A process whose parent has gone stays a zombie where nothing reaps orphans, as in a container.
fn is_gone(process: Pid) -> bool {
    let state = fs::read_to_string(format!("/proc/{}/stat", process.as_raw_nonzero()));
    test_kill_process(process).is_err() || state.is_ok_and(|state| state.contains(") Z "))
}

#[test]
#[ignore = "needs openssh-server and openssh-client"]
fn work_is_offered_back_after_the_client_is_killed_in_mid_computation() {
    let server = Server::start("");
    let mut client = server.connect(&[]);
    client.wait_for("Workbench");
    client.send(&format!("{WORKED_EXAMPLE}\r")).wait_for("b(s) = (s+1)²(s+1/2)²");
    client.wait_for_silence();
    client.resize(140, 40);
    client.wait_for("Stages");
    client.send(&format!("f{ENDLESS}\r")).wait_for("Computing");
    client.signal(Signal::KILL);
    assert!(eventually(|| is_gone(server.workbench())));

    let mut client = server.connect(&[]);
    client.wait_for("Unsaved work");
    client.send("\x07").wait_for(ENDLESS);
    client.send("h").wait_for("(s+1)²(s+1/2)²");
    assert_eq!(client.send("qn").status(), 0);
    assert!(eventually(|| client.is_restored()));
}

#[test]
#[ignore = "needs openssh-server and openssh-client"]
fn a_class_gets_the_tour_and_leaves_no_file() {
    let server = Server::start("demo --kiosk --timeout 1");
    let mut client = server.connect(&[]);
    client.wait_for("Tour 1/");
    client.send("\x1b[C").wait_for("Tour 2/");
    client.send(&format!("\rf{ENDLESS}\r")).wait_for("time limit");
    client.send("\x1a\x13").wait_for("This is a kiosk");
    assert_eq!(client.send("q").status(), 0);

    server.connect(&["true"]).wait_for("ssh -t");
    assert_eq!(fs::read_dir(server.path("home")).unwrap().count(), 0);
}

#[test]
#[ignore = "needs openssh-server, openssh-client and tmux"]
fn a_class_follows_one_screen_and_cannot_type_into_it() {
    let home = tempdir().unwrap();
    let documented = |words: &str| {
        let line =
            include_str!("../../docs/ssh.md").lines().find(|line| line.contains(words)).unwrap();
        let line = line.trim().trim_start_matches("ForceCommand ");
        line.replace("/srv/lecture", home.path().to_str().unwrap())
            .replace(" bsato", &format!(" '{BSATO}'"))
    };
    let lecture = documented("new-session").replace(" lecture.ron", "");
    let mut lecturer = Session::start(command("/bin/sh", &["-c", &lecture], home.path()), 80, 25);
    lecturer.wait_for("Workbench");

    let server = Server::forcing(&documented("attach-session"));
    let mut student = server.connect(&[]);
    student.wait_for("Workbench");
    // Neither the workbench nor tmux may obey: Ctrl-B c would open a shell, and Ctrl-Q would quit.
    student.send("z^9\x02c\x02:kill-server\r\x11");
    lecturer.send("x^2+y^3\r");
    student.wait_for("(s+1)(s+5/6)(s+7/6)");
    assert_eq!(student.send("\x02d").status(), 0);
    assert_eq!(lecturer.send("qn").status(), 0);
}
