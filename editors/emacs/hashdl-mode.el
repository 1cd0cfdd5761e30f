;;; hashdl-mode.el --- #Datalog and GQL with Eglot -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "27.1") (eglot "1.9"))

;;; Commentary:

;; Major modes for .hashdl, .isogql and .gql files.  They start the hashdl
;; language server through Eglot.  C-c C-c runs the statement at point, and
;; C-c C-b the buffer.

;;; Code:

(require 'eglot)

(defgroup hashdl nil "#Datalog and GQL." :group 'languages)

(defcustom hashdl-program
  (or (executable-find "hashdl")
      (expand-file-name (if (eq system-type 'windows-nt) "../../hashdl.cmd" "../../hashdl")
                        (file-name-directory (or load-file-name default-directory))))
  "The hashdl launcher: by default that on the PATH, or else that of this checkout."
  :type 'file)

(defun hashdl--run (&rest argument)
  "Run the buffer, or what the properties ARGUMENT select in it, without waiting."
  (let ((server (or (eglot-current-server) (user-error "The hashdl server is not running"))))
    (eglot--signal-textDocument/didChange)
    (jsonrpc-async-request
     server :workspace/executeCommand
     `(:command "hashdl.run" :arguments [(,@(eglot--TextDocumentIdentifier) ,@argument)])
     ;; The server has a time limit of its own, and shows the result itself.
     :timeout nil
     :success-fn #'ignore
     :error-fn (lambda (failure) (message "hashdl: %s" (plist-get failure :message))))))

(defun hashdl-run-statement ()
  "Run the query, predicate or update at point."
  (interactive)
  (hashdl--run :line (1- (line-number-at-pos nil t))))

(defun hashdl-run-buffer ()
  "Run all queries of the buffer."
  (interactive)
  (hashdl--run))

(defvar hashdl-base-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "C-c C-c") #'hashdl-run-statement)
    (define-key map (kbd "C-c C-b") #'hashdl-run-buffer)
    map))

(define-derived-mode hashdl-base-mode prog-mode "hashdl"
  "What the modes of both languages share."
  (modify-syntax-entry ?/ ". 124")
  (modify-syntax-entry ?* ". 23b")
  (modify-syntax-entry ?\n ">")
  (mapc (lambda (char) (modify-syntax-entry char ".")) "<>=+-&|%")
  (setq-local comment-start "// ")
  (when buffer-file-name (eglot-ensure)))

(defun hashdl--colours (keywords)
  "Font-lock rules for a language with KEYWORDS, a string of words."
  `((,(regexp-opt (split-string keywords) 'symbols) . font-lock-keyword-face)
    (":\\([[:alpha:]_][[:alnum:]_]*\\)" 1 font-lock-type-face)
    ("\\(#?[[:alpha:]_][[:alnum:]_]*\\)(" 1 font-lock-function-name-face)))

;;;###autoload
(define-derived-mode hashdl-mode hashdl-base-mode "#Datalog"
  "Major mode for #Datalog."
  (setq font-lock-defaults
        (list (hashdl--colours "input import update not or and in exists eps any shortest
                                walk trail acyclic simple true false"))))

;;;###autoload
(define-derived-mode isogql-mode hashdl-base-mode "GQL"
  "Major mode for ISO GQL."
  (modify-syntax-entry ?' "\"")
  (setq font-lock-defaults
        (list (hashdl--colours "use match optional where filter let for in call return
                                distinct as group order by asc desc offset skip limit next
                                union except intersect all otherwise insert finish keep yield
                                walk trail acyclic simple any shortest and or xor not is
                                exists case when then else end cast collapse accumulate
                                create node edge from row")
              nil t)))

(dolist (entry '((hashdl-mode . "hashdl") (isogql-mode . "isogql")))
  (add-to-list 'eglot-server-programs
               `((,(car entry) :language-id ,(cdr entry))
                 . ,(lambda (&rest _) (list hashdl-program "lsp")))))

;;;###autoload
(progn
  (add-to-list 'auto-mode-alist '("\\.hashdl\\'" . hashdl-mode))
  (add-to-list 'auto-mode-alist '("\\.isogql\\'" . isogql-mode))
  ;; .gql also means GraphQL.  At the end of the list, this yields to a mode for that.
  (add-to-list 'auto-mode-alist '("\\.gql\\'" . isogql-mode) t))

(provide 'hashdl-mode)
;;; hashdl-mode.el ends here
