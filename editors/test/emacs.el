;;; emacs.el --- Drives a real Emacs with our mode; see .ci/editors -*- lexical-binding: t -*-

(require 'ert)
(require 'hashdl-mode)

(setq eglot-connect-timeout 180
      eglot-sync-connect t
      jsonrpc-default-request-timeout 180)

(defun hashdl-test--await (condition)
  "Let the server and the timers work until CONDITION holds."
  (let ((deadline (+ (float-time) 180)))
    (while (and (not (funcall condition)) (< (float-time) deadline))
      (accept-process-output nil 0.05)))
  (should (funcall condition)))

(defun hashdl-test--go-to (text)
  "Move to the start of TEXT, and return its face."
  (goto-char (point-min))
  (search-forward text)
  (goto-char (match-beginning 0))
  (get-text-property (point) 'face))

(defun hashdl-test--warnings ()
  "The texts that Flymake marks as errors or warnings."
  ;; Flymake starts from an idle timer, and a batch Emacs is never idle.
  (flymake-start)
  (mapcar (lambda (found) (buffer-substring-no-properties (flymake-diagnostic-beg found)
                                                          (flymake-diagnostic-end found)))
          (seq-remove (lambda (found) (eq (flymake-diagnostic-type found) 'eglot-note))
                      (flymake-diagnostics))))

(defun hashdl-test--session (file mode keyword formatted)
  "Edit and run FILE, which has MODE and KEYWORD, and is then to contain FORMATTED."
  (when (get-buffer "*hashdl*") (kill-buffer "*hashdl*"))
  (with-current-buffer (find-file file)
    (should (eq major-mode mode))
    (font-lock-ensure)
    (should (eq (hashdl-test--go-to "Who") 'font-lock-comment-face))
    (should (eq (hashdl-test--go-to keyword) 'font-lock-keyword-face))
    (should (eq (hashdl-test--go-to "Persn") 'font-lock-type-face))

    ;; Eglot connects after the command that opened the file.
    (run-hooks 'post-command-hook)
    (hashdl-test--await #'eglot-current-server)
    (hashdl-test--await (lambda () (equal (hashdl-test--warnings) '("Persn"))))

    (forward-char 3)
    (delete-char 2)
    (eglot--signal-textDocument/didChange)
    (completion-at-point)
    (should (looking-back ":Person" nil))
    (eglot--signal-textDocument/didChange)
    (hashdl-test--await (lambda () (null (hashdl-test--warnings))))

    (call-interactively (key-binding (kbd "C-c C-c")))
    (hashdl-test--await (lambda () (get-buffer "*hashdl*")))
    (should (string-suffix-p "2 rows\nname\nAnn\nZoë\n\n"
                             (with-current-buffer "*hashdl*" (buffer-string))))

    (call-interactively (key-binding (kbd "C-c C-f")))
    (should (string-search formatted (buffer-string)))))

(ert-deftest hashdl-datalog ()
  (hashdl-test--session "people.hashdl" 'hashdl-mode "input" "?- (_p:Person), name = _p.name."))

(ert-deftest hashdl-gql ()
  (hashdl-test--session "people.gql" 'isogql-mode "MATCH" "MATCH (p:Person)\nRETURN"))

(ert-deftest hashdl-cells ()
  (should (equal (hashdl--cell [(:id "a") "b" nil :json-false (:path [(:id "c")]) (:record (:k 1.5))])
                 "[a, \"b\", null, false, [c], {k: 1.5}]")))
